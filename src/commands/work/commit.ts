import { parseTestTimeout, TIMEOUT_VARIABLE } from "../../core/checks/tests/run-tests.ts";
import { tryParseId } from "../../core/tasks/ids.ts";
import { commitForTask, type Committed } from "../../core/work/commit/commit.ts";
import { isJsonObject } from "../../platform/text/json.ts";
import { oneLine } from "../../platform/text/terminal-text.ts";
import { plural } from "../../platform/text/text.ts";
import { defineCommand, type Ending, type Result } from "../command.ts";
import { parseCriterionIds } from "../tasks/criteria/parameters.ts";
import { describeSuccess } from "./criteria-done.ts";

const EXIT_CODES = { tests_failed: 2, unfinished: 4, tests_timed_out: 5, lint_failed: 6, interrupted: 130 };
const HASH_LENGTH = 12;

export default defineCommand({
  name: "commit",
  summary: "Lint, test, and commit exactly the named paths for a task",
  details:
    "The message gets the task's tag, where commit.tag says. Whatever else is staged or edited stays as it is. With --json it prints " +
    "{outcome, task, commit, subject, files, criteria: [{id, outcome}]}. The last line of stdout is always " +
    "TUSK_COMMIT_RESULT: {status, exit_code, commit, task}. Exits 1 for a usage error, an unknown task or another " +
    "task's criterion; 2 when the tests fail; 3 for a bad path, nothing to commit, or a refusal by git or a hook; " +
    "4 when it committed but a criterion failed; 5 when the tests time out; 6 for a blocking lint violation.",
  args: {
    id: { type: "id", help: "The task's id" },
    message: { type: "text", aliases: ["m"], paragraphs: true, help: "The commit message" },
    paths: {
      type: "string",
      multiple: true,
      placeholder: "PATH",
      help: "Files or folders, from the current folder or else the top of the repository",
    },
  },
  flags: {
    criteria: {
      type: "string",
      multiple: true,
      greedy: true,
      placeholder: "ID...",
      help: "Criteria to verify and complete with the new commit",
    },
    nextSteps: { type: "text", help: "What is left to do, stored as a checkpoint" },
    allowBranchMismatch: { type: "boolean", help: "Do not warn that the branch is not the task's" },
    skipLint: { type: "boolean", help: "Do not lint" },
    skipVerify: { type: "boolean", help: "Skip lint, the tests, git's checking hooks and the criteria's checks" },
    verbose: { type: "boolean", help: "Show the tests' output as they run" },
  },
  ignoresDoubleDash: true,
  example: 'tusk commit 7 "Add the login form" src/login.ts --criteria 12',
  writes: true,
  output: "text",
  // 2 means failed tests and nothing else.
  exitCodes: { usage: 1, invalid: 1, not_found: 1, config: 1, refused: 3, failed: 3, storage: 3 },
  trailer: resultLine,
  async run({ id, criteria, verbose, ...options }, context) {
    const tests = {
      timeoutSeconds: parseTestTimeout(context.env(TIMEOUT_VARIABLE)),
      onOutput: verbose ? (text: string) => context.host.writeStderr(text) : undefined,
    };
    const request = { ...options, taskId: id, criteria: parseCriterionIds(criteria), tests };
    const done = await commitForTask(await context.project(), { ...request, cwd: context.host.cwd });
    if (done.outcome === "committed") return renderCommitted(id, done);

    const json = { outcome: done.outcome, task: id, commit: null, subject: null, files: [], criteria: [] };
    return { json, text: () => null, errors: [done.error], exitCode: EXIT_CODES[done.outcome] };
  },
});

function renderCommitted(task: number, { outcome, commit, completions, errors }: Committed): Result {
  const { subject, files } = commit;
  const hash = commit.hash.slice(0, HASH_LENGTH);
  const criteria = completions.map(({ id, outcome }) => ({ id, outcome }));
  const headline = oneLine(`Committed ${hash} (${plural(files.length, "file")}): ${subject}`);
  const failure = errors.some(({ kind }) => kind === "interrupted") ? EXIT_CODES.interrupted : EXIT_CODES.unfinished;
  return {
    json: { outcome, task, commit: hash, subject, files, criteria },
    text: () => [headline, ...completions.flatMap(describeSuccess)].join("\n"),
    errors,
    exitCode: errors.length > 0 ? failure : 0,
  };
}

function resultLine({ exitCode, args, result }: Ending): string {
  const json = isJsonObject(result?.json) ? result.json : {};
  const typedId = args.find((word) =>
    !/^--(json|pretty|verbose|skip-lint|skip-verify|allow-branch-mismatch)?$/.test(word)
  );
  const summary = {
    status: exitCode === 0 ? "success" : "failure",
    exit_code: exitCode,
    commit: json.commit ?? null,
    task: json.task ?? tryParseId(typedId ?? ""),
  };
  return `TUSK_COMMIT_RESULT: ${JSON.stringify(summary)}`;
}
