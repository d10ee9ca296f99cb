import assert from "node:assert/strict";
import * as fc from "fast-check";
import { extractFailingTest } from "../../../../src/core/checks/sandbox/extract.ts";
import { seeded } from "../../../support/property.ts";

const HEADING = "## Failing Test\n";

const BODIES: [string, string, string | null][] = [
  ["any level, case and colon", "###### FAILING test:\nmake", "make"],
  ["an underlined heading", "Failing Test\n---\nmake\n\nLogs\n---\nx", "make"],
  ["a bold heading with a comment", "## **Failing Test** <!-- optional -->\nmake", "make"],
  ["a BOM and CRLF", "\ufeff### Failing test\r\n\r\n```sh\r\na\r\nb\r\n```\r\n### Logs\r\nx", "a\nb"],
  ["a heading in a fence", "```\n## Failing Test\nmake\n```", null],
  ["a heading in a comment", "<!--\n## Failing Test\nmake\n-->", null],
  ["a longer heading", "## Failing Test Output\nmake", null],
  ["a top heading after a top one", "# Failing Test\nmake\n# Notes\nx", "make"],
];

const SECTIONS: [string, string, string | null][] = [
  ["the first fence", "`span`\n~~~bash\none\n~~~\n```\ntwo\n```", "one"],
  ["a fence keeps all it holds", "````\n## a\n```\n\techo '<!-- b -->'\n````", "## a\n```\n\techo '<!-- b -->'"],
  ["an unclosed fence", "```\nmake", "make"],
  ["a fence in a list", "1. Run:\n\n    ```\n    make\n    ```", "make"],
  ["a fence in a quotation", "> ```\n> make\n> ```", "make"],
  ["a fence in a comment", "<!--\n```\nexample\n```\n-->\nmake", "make"],
  ["a lone span", "Run this:\n`make check` <!-- why -->\nThanks", "make check"],
  ["a span that holds backticks", "`` echo `date` ``", "echo `date`"],
  ["two spans on a line", "`a` && `b`", "`a` && `b`"],
  [
    "plain text as it was typed",
    "test *.ts -a __x__ && a <b\n#note\nc \\* &amp;",
    "test *.ts -a __x__ && a <b\nc \\* &amp;",
  ],
  ["shell comments", "\n# set up\n# twice\ntouch f\n# check\ngrep x f\n\n# Notes\nno", "touch f\ngrep x f"],
  ["a top heading after it", "\n# Notes\n\nno", null],
  ["a deeper heading after it", "make\n#### Logs\n```\nno\n```", "make"],
  ["no response", "\n_No response_\n", null],
  ["an empty fence", "```shell\n\n```", null],
  ["only a comment", "<!-- paste\n\na command -->", null],
];

for (const [name, body, spec] of BODIES) {
  Deno.test(`finding the section: ${name}`, () => assert.equal(extractFailingTest(body), spec));
}

for (const [name, section, spec] of SECTIONS) {
  Deno.test(`reading the section: ${name}`, () => assert.equal(extractFailingTest(HEADING + section), spec));
}

const MARKUP = [HEADING, "\n", "\n\n", "# ", "> ", "- ", "1. ", "    ", "\t", "`", "```", "~~~", "<!--", "-->", "---"];
const markdown = fc.array(fc.oneof(fc.constantFrom(...MARKUP), fc.string({ unit: "grapheme", maxLength: 3 })), {
  size: "medium",
}).map((parts) => parts.join(""));

Deno.test("any body gives null or trimmed text, whatever its line ends", () => {
  const property = fc.property(markdown, (text) => {
    const spec = extractFailingTest(HEADING + text);
    assert.ok(spec === null || (spec !== "" && spec === spec.trim()));
    assert.equal(extractFailingTest(`\ufeff${HEADING}${text}`.replaceAll("\n", "\r\n")), spec);
  });
  fc.assert(property, seeded(2000));
});

Deno.test("what a fence holds comes back whole", () => {
  const property = fc.property(markdown, markdown, (spec, after) => {
    const fence = "`".repeat(spec.length + 3);
    assert.equal(extractFailingTest(`${HEADING}${fence}\n${spec}\n${fence}\n${after}`), spec.trim() || null);
  });
  fc.assert(property, seeded(500));
});

Deno.test("the longest body that GitHub takes is read, however it nests", () => {
  for (const unit of [">", "- ", "1. ", "> - ", ">>>>a\nb\n", "[", "*a", "<a ", "a<!--", "a`", "# a\n"]) {
    const filler = unit.repeat(65_536 / unit.length);
    assert.equal(extractFailingTest(`${filler}\n\n${HEADING}make`), "make", unit);
    assert.notEqual(extractFailingTest(`${HEADING}make\n${filler}`), null, unit);
  }
});
