import assert from "node:assert/strict";
import * as fc from "fast-check";
import { findTodos } from "../../../../src/core/setup/scan/todos.ts";
import { seeded } from "../../../support/property.ts";

const YES = "TODO: this one counts";
const NO = "TODO: this one is a decoy";

/** Every line with YES must be found, and nothing else. */
const SOURCES: Record<string, string[]> = {
  "a.ts": [
    `get("http://a.test/* ${NO}"); // ${YES}`,
    `const quote = /["'\`/]\\/*/; // ${YES}`,
    `const half = total! / 2; // ${YES}`,
    "const page = `${list.map((x) => { return `<${x}>`; })}",
    `// ${NO}`,
    `\${value /* ${YES} */}\`;`,
    `/**\n * ${YES}\n * Not a ${NO}\n */`,
    "class A { #todo = new Map([1, 2]); }",
  ],
  "a.jsx": [`<p>Don't see https://todo.test/a b</p> {/* ${YES} */} <b>it's</b>`],
  "a.rs": [
    `fn f<'a>(x: &'a str, c: char) -> &'a str { // ${YES}`,
    `let q = '"'; let r = r#"a"\n// ${NO}\n"#; // ${YES}`,
    `/* /* inner */ " */ // ${YES}`,
  ],
  "a.py": [`x = r'\\'# ${NO}' // 2  # ${YES}`, `'''\n# ${NO}\n'''`, `import a  # noqa  # ${YES}`],
  "a.css": ["#todo .item > a { color: red }", `a { background: url(//todo/a b/*.png) } /* ${YES} */`],
  "a.cpp": [`#define TODO not a note at all`, `int n = 1'000; auto s = R"x(\n// ${NO}\n)x"; // ${YES}`],
  "a.cs": [`var p = @"C:\\"; // ${YES}`, `var s = @"a ""\n// ${NO}\n";`],
  "a.go": [`s := \`\\\n// ${NO}\n\\\` // ${YES}`],
  "run": [
    "#!/bin/sh",
    `echo $# "$(echo "it's")" \\' $((1 << n + 1)) <<< word # ${YES}`,
    `cat <<'E'\n# ${NO}\nit's\nE`,
    `# ${YES}`,
  ],
  "a.rb": [`s = <<~TEXT\n  # ${NO}\n  TEXT`, `x =~ /'/ && "#{a["b"]}" # ${YES}`],
  "a.yml": [`a: it's # ${YES}`, `b: "x # ${NO}"`, `c: |\n  # ${NO}\n\n  more`, `# ${YES}`],
  "a.sql": [`SELECT '-- ${NO}' -- ${YES}`],
  "a.vue": [`<p>it's // ${NO}</p><!-- ${YES} -->`, `<script>\n"<!-- ${NO} -->" // ${YES}\n</script>`],
  "a.md": [`# ${NO}`, `* ${NO}`, NO, "```", `<!-- ${NO} -->`, "```", `\`<!-- ${NO} -->\` <!-- ${YES} -->`],
  "a.unknown": [NO, `see http://a.test/#${NO}`, `it's # ${YES}`],
};

for (const [file, parts] of Object.entries(SOURCES)) {
  Deno.test(`only comments count in ${file}`, () => {
    const source = parts.join("\n");
    const expected = source.split("\n").flatMap((line, i) => line.includes(YES) ? [[i + 1, "this one counts"]] : []);
    assert.deepEqual(findTodos(file, source).map(({ line, text }) => [line, text]), expected);
  });
}

Deno.test("keywords are whole words in any case, tags are dropped, and short notes are left out", () => {
  const source = [
    "// fixme(ana): mend the parser",
    "/// XXX/TODO -- look at this again",
    "// TODO: too short",
    "// TODO: onelongsingleword",
    "// Hackers are not a keyword",
    "// todo.txt holds the list",
  ].join("\n");
  assert.deepEqual(findTodos("a.c", source).map((todo) => [todo.keyword, todo.text, todo.priority, todo.task_type]), [
    ["FIXME", "mend the parser", "High", "bug"],
    ["XXX", "look at this again", "Medium", "feature"],
  ]);
});

const FILES = [...Object.keys(SOURCES), "a.lua", "a.php", "a.ps1", "a.toml", "a.hs", "a.kt", "a.tf"];
const PIECES = [
  ..."\"'`\\/*#{}()[]<>=-:|@$ \n\ta",
  ...["//", "/*", "*/", "<!--", "-->", "${", '"""', 'r#"', "<<E", "<script>", "```", "=/[", YES],
];
const soup = (maxLength: number) =>
  fc.array(fc.constantFrom(...PIECES), { maxLength, size: "max" }).map((pieces) => pieces.join(""));

Deno.test("any text is scanned to its end, and each note is on the line reported", () => {
  const property = fc.property(fc.constantFrom(...FILES), soup(80), (file, text) => {
    const source = `${text} // ${YES}`;
    const lines = source.split("\n");
    for (const todo of findTodos(file, source)) assert.ok(lines[todo.line - 1]?.includes(todo.text));
  });
  fc.assert(property, seeded(3000));
});

Deno.test("long runs of one fragment neither overflow the stack nor hide an earlier note", () => {
  const property = fc.property(fc.constantFrom(...FILES), soup(4), (file, fragment) => {
    const note = /md|vue/.test(file) ? `<!-- ${YES} -->` : `# ${YES}`;
    assert.equal(findTodos(file, `${note}\n${fragment.repeat(20_000)}`)[0]?.line, 1);
  });
  fc.assert(property, seeded(150));
});
