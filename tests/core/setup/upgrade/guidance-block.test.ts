import assert from "node:assert/strict";
import * as fc from "fast-check";
import { GUIDANCE } from "../../../../src/core/setup/install/guidance.ts";
import { withCurrentBlock } from "../../../../src/core/setup/upgrade/guidance-block.ts";
import { OLD_BLOCK } from "../../../commands/setup/upgrade/projects.ts";

Deno.test("whatever the user wrote around a block with no end marker stays", () => {
  const line = fc.constantFrom("", "## Mine", "Use tusk task-get often", "```", "- a task", "built-in", "Prose");
  const lines = fc.array(line).map((lines) => lines.map((line) => `${line}\n`).join(""));
  const staysAround = fc.property(lines, lines, (before, after) => {
    const text = withCurrentBlock({ text: before + OLD_BLOCK + after, newline: "\n" });
    assert.equal(text, `${before}${GUIDANCE.join("\n")}\n${after}`);
  });
  fc.assert(staysAround, { seed: 1 });
});
