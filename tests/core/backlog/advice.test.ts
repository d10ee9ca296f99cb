import assert from "node:assert/strict";
import { adviceOn, destructiveCommandsIn } from "../../../src/core/backlog/advice.ts";

Deno.test("destructive commands are found in their usual spellings", () => {
  const cases = {
    "rm -rf": ["rm -rf build", "rm -fr x", "rm -r -f x", "rm --recursive --force x"],
    "git push --force": ["git push -f", "git push origin main --force-with-lease"],
    "git reset --hard": ["git -C app reset HEAD~1 --hard"],
    "tusk init --force": ["tusk init --yes --force"],
    "DROP TABLE": ["drop  table users"],
  };
  for (const [name, texts] of Object.entries(cases)) {
    for (const text of texts) assert.deepEqual(destructiveCommandsIn(text), [name], text);
  }
});

Deno.test("harmless neighbours are not", () => {
  for (
    const text of ["rm -f out.txt", "git push && grep -f list", "git reset --soft", "Confirm -rf", "dropdown table"]
  ) {
    assert.deepEqual(destructiveCommandsIn(text), [], text);
  }
});

Deno.test("caps count characters, not UTF-16 units", () => {
  const codes = (summary: string) => adviceOn({ summary, description: "", criteria: [] }).map(({ code }) => code);
  assert.deepEqual(codes("🚀".repeat(150)), []);
  assert.deepEqual(codes("🚀".repeat(151)), ["too_long"]);
});

Deno.test("a criterion that is only an id is taken for a slip", () => {
  const advice = adviceOn({ summary: "S", description: "", criteria: [{ text: "7" }, { text: "7 pages load" }] });
  assert.deepEqual(advice.map(({ code }) => code), ["invalid"]);
});
