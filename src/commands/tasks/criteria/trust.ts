import { describeCriterion } from "../../../core/tasks/criteria/describe.ts";
import { trustCriterion } from "../../../core/tasks/criteria/edit.ts";
import { harmless } from "../../../platform/text/terminal-text.ts";
import { defineCommand } from "../../command.ts";
import { CRITERION_ID, parseCriterionId } from "./parameters.ts";

export default defineCommand({
  name: "criteria trust",
  summary: "Let an untrusted criterion's spec run outside the sandbox",
  details: "From then on the spec runs with your rights, so read it first. This is the user's decision, never an " +
    "agent's. It runs nothing, shows the spec, and keeps it in the task's progress. Prints the row, plus changed, " +
    "which is false if it was trusted already. Exits 2 for an unknown criterion.",
  args: { id: CRITERION_ID },
  example: "tusk criteria trust 7",
  writes: true,
  output: "auto",
  async run({ id }, context) {
    const { criterion, changed } = trustCriterion(await context.project(), parseCriterionId(id));
    const spec = criterion.verification_spec;
    const lines = [
      `${changed ? "Trusted" : "Already trusted"}: ${describeCriterion(criterion)}`,
      ...spec ? ["Its spec runs with your rights:", ...harmless(spec).split("\n").map((line) => `  ${line}`)] : [],
      `To keep it in the sandbox: tusk criteria update ${criterion.id} --untrusted`,
    ];
    return { json: { ...criterion, changed }, text: () => lines.join("\n") };
  },
});
