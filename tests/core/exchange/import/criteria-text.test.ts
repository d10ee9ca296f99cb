import assert from "node:assert/strict";
import * as fc from "fast-check";
import { criteriaInDescription } from "../../../../src/core/exchange/import/criteria-text.ts";
import { seeded } from "../../../support/property.ts";

const texts = (description: string) => criteriaInDescription(description, false).map(({ text }) => text);

Deno.test("a list under a criteria heading is found in Markdown and in Jira markup", () => {
  for (
    const description of [
      "Why.\n\n## Acceptance criteria\n\n- Rings\n- Dry\n\n## Later\n\n- Camera",
      "## ✅ Success Criteria (draft)\r\n### Sound\r\n1. Rings\r\n### Weather\r\n1) Dry\r\n# Later\r\n- Camera",
      "Acceptance Criteria:\n  - Rings\n  - Dry\n\nLater:\n- Camera",
      "**Acceptance criteria**\nAll of these:\n* Rings\n\n* Dry\n# Later\n- Camera",
      "Acceptance criteria\n---\n[ ] Rings\n[ ] Dry\n\n---\n- Camera",
      "h2. Acceptance Criteria\n# Rings\n# Dry\nh2. Later\n* Camera",
      "*Critères d’acceptation :*\n # Rings\n # Dry\n\n*Plus tard*\n * Camera",
      "{panel:title=Akzeptanzkriterien|borderStyle=solid}\n* Rings\n* Dry\n{panel}\n* Camera",
      "+Criterios de aceptación+\n• Rings\n• Dry",
      "## AC\n- Rings\n```sh\n# a comment\n- not an item\n```\n- Dry\n- [ ]",
    ]
  ) assert.deepEqual(texts(description), ["Rings", "Dry"], description);
});

Deno.test("a mention, a quoted heading or a heading over prose gives no criteria", () => {
  for (
    const description of [
      "The acceptance criteria are these:\n- Rings",
      "```\n## Acceptance criteria\n- Rings\n```",
      "{code}\nh2. Acceptance criteria\n* Rings\n{code}",
      "The template has:\n- Acceptance criteria\n- Notes",
      "Acceptance criteria:\nAsk the owner.\n\nSteps:\n- Ring",
    ]
  ) assert.deepEqual(texts(description), [], description);
});

Deno.test("a nested item belongs to the one above, and a tick outranks the task's status", () => {
  assert.deepEqual(criteriaInDescription("h3. AC\n* (/) Rings\n** upstairs\n* (x) Dry\n* Quiet", true), [
    { text: "Rings - upstairs", isDone: true },
    { text: "Dry", isDone: false },
    { text: "Quiet", isDone: true },
  ]);
});

Deno.test("every item comes back, whatever text stands before the heading", () => {
  const words = fc.array(fc.constantFrom("a", "Été", "日本語", "`x`", "<b>", "it's"), { minLength: 1 })
    .map((list) => list.join(" "));
  const layout = fc.constantFrom(["## Criteria", "-"], ["h2. AC", "#"], ["**Done when:**", "1."]);
  const property = fc.property(fc.array(words), fc.array(words), layout, (before, items, [heading, sign]) => {
    assert.deepEqual(texts([...before, heading, ...items.map((item) => `${sign} ${item}`)].join("\n")), items);
  });
  fc.assert(property, seeded());
});
