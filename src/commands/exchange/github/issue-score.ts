import { allowedValues } from "../../../core/config/settings.ts";
import { type IssueScore, scoreIssue } from "../../../core/exchange/github/score.ts";
import { BUG_TYPES } from "../../../core/exchange/github/suggest.ts";
import { findChoice } from "../../../platform/text/choices.ts";
import { type Command, defineCommand } from "../../command.ts";
import { table } from "../../table.ts";
import { readConfig } from "./issue-input.ts";

export const score: Command = defineCommand({
  name: "issue score",
  summary: "Weigh whether to address, defer or decline an issue",
  details: "Prints {contributions, total, verdict, thresholds} from the config's issue_scoring. A factor not given " +
    "counts 0, and test_present counts only for bug and defect. An unknown key or value exits 2.",
  flags: {
    taskType: { type: "string", required: true, placeholder: "TYPE", help: "The type that the task would have" },
    factor: { type: "string", multiple: true, greedy: true, placeholder: "KEY=VALUE", help: "One judgement" },
  },
  example: "tusk issue score --task-type bug --factor test_present=yes --factor in_scope=yes",
  writes: false,
  output: "auto",
  async run({ taskType, factor }, context) {
    const config = await readConfig(context);
    const types = allowedValues(config, "task_types");
    if (types.length > 0 && findChoice(taskType, [...types, ...BUG_TYPES]) === undefined) {
      context.report.warn(`${JSON.stringify(taskType)} is not a task type here, so it is not scored as a bug.`);
    }
    const result = scoreIssue(taskType, factor, config.issue_scoring);
    return { json: result, text: () => render(result) };
  },
});

function render({ contributions, total, verdict, thresholds }: IssueScore): string {
  const factors = table(Object.entries(contributions), {
    Factor: ([key]) => key,
    Points: ([, points]) => points > 0 ? `+${points}` : points,
  });
  return `${factors}\n\n${verdict}: total ${total} (Address ≥ ${thresholds.address}, Decline ≤ ${thresholds.decline})`;
}
