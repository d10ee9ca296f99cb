import { BUILT_IN_RULES } from "../../core/checks/lint/built-in.ts";
import { describeViolation, runLint, type Violation } from "../../core/checks/lint/lint.ts";
import { type LintRule, listRules } from "../../core/checks/lint/rules.ts";
import { summarizeViolations } from "../../core/checks/lint/violation.ts";
import { TuskError } from "../../platform/errors.ts";
import { oneLine } from "../../platform/text/terminal-text.ts";
import { defineCommand } from "../command.ts";

export default defineCommand({
  name: "lint",
  summary: "Check the checkout against the project's rules, and the tasks against the built-in ones",
  details: "Prints a line for each violation. Exits 1 if any is blocking, else 0. " +
    "With --json: {blocking, advisory, violations: [{rule, blocking, message, path, line, text, task_id}]}, " +
    "each with the keys that apply to it.",
  flags: {
    quiet: { type: "boolean", aliases: ["q"], help: "Print the violations and nothing else" },
    verbose: { type: "boolean", aliases: ["v"], help: "Also name the rules that pass" },
    task: { type: "id", help: "Of the closed tasks, check only this one for open criteria" },
  },
  example: "tusk lint --quiet",
  writes: false,
  output: "text",
  async run({ quiet, verbose, task }, context) {
    if (quiet && verbose) {
      throw new TuskError("usage", "--quiet and --verbose conflict.", {
        hint: "Give only one.",
      });
    }
    const project = await context.project();
    const violations = await runLint(project, { taskId: task });
    const blocking = violations.filter((violation) => violation.blocking).length;
    const advisory = violations.length - blocking;
    const lines = [
      ...verbose ? describePasses(listRules(project.db), violations) : [],
      ...violations.map(describeViolation),
      ...quiet ? [] : [summarizeViolations(violations)],
    ];
    return {
      json: { blocking, advisory, violations },
      text: () => lines.join("\n") || null,
      exitCode: blocking > 0 ? 1 : 0,
    };
  },
});

function describePasses(rules: readonly LintRule[], violations: readonly Violation[]): string[] {
  const broken = new Set(violations.map(({ rule }) => rule));
  return [
    ...BUILT_IN_RULES.filter(({ name }) => !broken.has(name)).map(({ name }) => `ok  ${name}`),
    ...rules.filter(({ id }) => !broken.has(id)).map(({ id, message }) => `ok  rule ${id}: ${oneLine(message)}`),
  ];
}
