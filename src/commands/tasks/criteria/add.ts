import { addCriterion } from "../../../core/tasks/criteria/add.ts";
import { requireCriterion } from "../../../core/tasks/criteria/criterion.ts";
import { defineCommand } from "../../command.ts";
import { SPEC, TYPE, UNTRUSTED } from "./parameters.ts";
import { refuseIdAsText, warnOfUnusedSpec } from "./slips.ts";

export default defineCommand({
  name: "criteria add",
  summary: "Add an acceptance criterion to a task",
  details: "A criterion is manual unless --type says otherwise. With --json it prints the new row. " +
    "Exits 2 for an unknown task or type, or for code, test or file without --spec.",
  args: {
    task: { type: "id", help: "The task" },
    text: { type: "text", help: "What must be true when the task is done" },
  },
  flags: {
    type: TYPE,
    spec: SPEC,
    untrusted: UNTRUSTED,
    source: {
      type: "string",
      choices: ["original", "subsumption", "pr_review"],
      default: "original",
      help: "Where it came from",
    },
  },
  example: 'tusk criteria add 42 "The tests pass" --type test --spec "npm test"',
  writes: true,
  output: "text",
  async run({ task, ...draft }, context) {
    refuseIdAsText(draft.text);
    const project = await context.project();
    const criterion = project.db.write(() => requireCriterion(project.db, addCriterion(project, task, draft)));
    warnOfUnusedSpec(criterion, context.report);
    const { id, task_id, criterion_type, source } = criterion;
    return {
      json: criterion,
      pythonJson: () => [{ id, task_id, criterion_type, source }],
      text: () => `Added criterion #${id} to task #${task}`,
    };
  },
});
