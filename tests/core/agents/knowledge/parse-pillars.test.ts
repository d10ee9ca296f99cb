import assert from "node:assert/strict";
import * as fc from "fast-check";
import { parsePillars } from "../../../../src/core/agents/knowledge/parse-pillars.ts";
import { seeded } from "../../../support/property.ts";

const SPEED = [{ name: "Speed", claim: "Never *waits*" }];

Deno.test("a claim is found however its section is laid out", () => {
  for (
    const markdown of [
      "## 1. Speed\n**Core claim:** Never *waits*",
      "## 1. Speed ##\n\nSome words first.\n**CORE CLAIM**:  Never *waits*  \n**Why:** Flow",
      "## 1. Speed\n### In short\n- **Core claim:** Never *waits*\n- More",
      "##\u00a01.\u00a0Speed\n**Core\u00a0claim:**\u00a0Never *waits*",
      "## 1. Speed\n> **Core claim:** Never *waits*",
      "## 1. Speed\n**Core claim:** Never *waits*\n---\n",
      "## 1. Speed\n**Core claim:** Never *waits*\n\n**Core claim:** A second one",
    ]
  ) assert.deepEqual(parsePillars(markdown), SPEED, markdown);
});

Deno.test("examples in code blocks and comments are not pillars", () => {
  const example = "## 9. Example\n**Core claim:** Not real";
  for (const hidden of ["```md\n" + example + "\n```", `~~~\n${example}\n~~~`, `<!--\n${example}\n-->`]) {
    assert.deepEqual(parsePillars(`## 1. Speed\n\n${hidden}\n\n**Core claim:** Never *waits*`), SPEED, hidden);
  }
});

Deno.test("a section does not take a claim from outside itself", () => {
  const markdown =
    "**Core claim:** Before\n\n## 1. Draft\n**Core claim:**\nLater\n\n## Appendix\n**Core claim:** After";
  assert.deepEqual(parsePillars(markdown), [{ name: "Draft" }]);
});

Deno.test("names and claims come back as written", () => {
  const words = fc.array(fc.constantFrom("a", "Été", "日本語", "it's", "&", "<b>", "`x`", "*y*", "$1", "2."), {
    minLength: 1,
  }).map((list) => list.join(" "));
  const property = fc.property(fc.array(fc.record({ name: words, claim: words })), (pillars) => {
    const sections = pillars.map(({ name, claim }, index) => `## ${index + 1}. ${name}\n**Core claim:** ${claim}\n`);
    assert.deepEqual(parsePillars(sections.join("")), pillars.map((pillar) => ({ ...pillar })));
  });
  fc.assert(property, seeded());
});
