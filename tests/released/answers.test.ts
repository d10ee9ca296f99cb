import assert from "node:assert/strict";
import { Workspace } from "../support/workspace.ts";
import { play } from "./scenario/play.ts";
import { TODAY } from "./support/program.ts";
import { releases } from "./support/recording.ts";
import { shapeBreaks } from "./support/shape.ts";
import { toolBreaks } from "./support/tool-breaks.ts";

Deno.test("a program written against a release gets through its work", async (context) => {
  using workspace = new Workspace();
  const today = await play(TODAY, workspace);

  for (const release of releases()) {
    await context.step(`every exit status and JSON key of ${release.version} holds`, () => {
      const breaks = Object.entries(release.read("answers.json")).flatMap(([step, { status, keys }]) => {
        const answer = today.answers[step];
        if (!answer) return [`${step}: the scenario no longer has this step`];
        const statusBreaks = answer.status === status ? [] : [`it ended with ${status}, and now ${answer.status}`];
        return [...statusBreaks, ...shapeBreaks(keys, answer.keys)].map((what) => `${step}: ${what}`);
      });
      assert.deepEqual(breaks, []);
    });

    await context.step(`every MCP tool of ${release.version} takes what it took`, () => {
      const tools = Object.entries(release.read("tools.json"));
      assert.deepEqual(tools.flatMap(([name, schema]) => toolBreaks(name, schema, today.tools[name])), []);
    });
  }
});
