import assert from "node:assert/strict";
import { bindInput } from "../../src/cli/bind-input.ts";
import { scanArguments } from "../../src/cli/scan-arguments.ts";
import { loadCatalog } from "../../src/commands/catalog.ts";
import type { Command } from "../../src/commands/command.ts";
import type { Context } from "../../src/commands/context.ts";
import { tuskCallsIn } from "../support/command-lines.ts";
import { Workspace } from "../support/workspace.ts";

const COMMANDS = (await loadCatalog()).flatMap(({ commands }) => commands);

/** Their examples reach GitHub, start an agent or wait, so their own tests run them against stand-ins. */
const REACHES_OUT =
  /^(issue |report-issue|upgrade|init-fetch-bootstrap|add-lib|loop|review-wait|test-precheck|spec run)/;
/** They set a project up or take it down. */
const INSTALLS = /^(init|init-wizard|init-write-config|uninstall)$/;
/** They need a process of their own and a client, which their tests in tests/e2e give them. */
const SERVES = /^(mcp|serve)$/;
const RUNNABLE = COMMANDS.filter(({ name }) => ![REACHES_OUT, INSTALLS, SERVES].some((kind) => kind.test(name)));

function exampleOf(command: Command) {
  const [words] = tuskCallsIn(command.example);
  assert.ok(words, command.name);
  return words;
}

function parametersOf({ args, flags }: Command) {
  return Object.entries({ ...args, ...flags });
}

Deno.test("whatever names a record is declared as an id", () => {
  const namesRecord = /^(ids?|task|session|criterion)$|Ids?$/;
  const others = COMMANDS.flatMap((command) =>
    parametersOf(command)
      .filter(([key, { type }]) => namesRecord.test(key) && !["id", "text", "boolean"].includes(type))
      .map(([key]) => `${command.name} ${key}`)
  );
  // These parse their own ids, so as to refuse TASK-7, which would act on a criterion of some other task.
  assert.deepEqual(others.filter((name) => !/^criteria \w+ ids?$/.test(name)), []);
});

Deno.test("every id can be written 42, #42 or TASK-42", async () => {
  let checked = 0;
  for (const command of COMMANDS) {
    for (const [key, parameter] of parametersOf(command).filter(([, { type }]) => type === "id")) {
      const isFlag = key in (command.flags ?? {});
      const alone = { ...command, args: {}, flags: {}, [isFlag ? "flags" : "args"]: { [key]: parameter } };
      const flag = `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
      const prefix = parameter.prefix ?? "TASK";
      for (const form of ["42", "#42", `${prefix}-42`, `${prefix.toLowerCase()}-42`]) {
        const scanned = scanArguments(alone, isFlag ? [flag, form] : [form]);
        const input = await bindInput(alone, scanned, {} as Context);
        assert.deepEqual([input[key]].flat(), [42], `${command.name} ${key} ${form}`);
      }
      checked++;
    }
  }
  assert.ok(checked > 50);
});

Deno.test("with --json, stdout is one JSON value or a failure says why, and no bookkeeping commits", async () => {
  using workspace = await Workspace.create();
  await workspace.task("Add login");
  await workspace.task("Add logout");
  await workspace.ok("task-start", 1);
  await workspace.ok("skill-run", "start", "retro");
  workspace.commit("[TASK-1] Form", { "form.txt": "name\n" });
  workspace.write("form.txt", "staged\n");
  workspace.git("add", "form.txt");
  const state = () => [workspace.git("rev-list", "--all"), workspace.git("diff", "--cached")];
  const before = state();

  const usesGit = /^(commit|merge|abandon|branch|task-worktree create)$/;
  // A hook answers in its host's protocol, and the shell prints once for each statement.
  const hasOwnProtocol = /^(hook|shell)$/;
  const closesLast = (command: Command) => Number(/task-done|remove|delete/.test(command.name));
  const commands = RUNNABLE.filter(({ name }) => !usesGit.test(name) && !hasOwnProtocol.test(name)).sort((a, b) =>
    closesLast(a) - closesLast(b)
  );
  const faults = [];
  let succeeded = 0;
  for (const command of commands) {
    const words = exampleOf(command).map((word) => /^\d+$/.test(word) ? "1" : word);
    const { code, stdout, stderr, json } = await workspace.run([...words, "--json"]);
    if (code === 0) succeeded++;
    if (code !== 0 && stdout === "") {
      if (stderr === "") faults.push(`${command.name} failed in silence`);
      continue;
    }
    try {
      json();
    } catch {
      faults.push(`${command.name} printed ${JSON.stringify(stdout.slice(0, 80))}`);
    }
  }
  assert.deepEqual(faults, []);
  assert.ok(succeeded > commands.length / 2);
  assert.deepEqual(state(), before);
});

Deno.test("outside a project, a command that needs one says so with the path, and creates nothing", async () => {
  const writesFilesOnly = ["update-gitignore", "init-scaffold", "init-write-manifest-files"];
  const needNoProject = [
    ...["test-detect", "review-check-perms", "spec extract", "doctor", "hook", "completions", "init-scan-codebase"],
    ...["init-scan-todos", "config", "validate", "path", "version", "sql-quote", "backup list", "typed-criteria-build"],
  ];
  const needOnlyGit = { "branch": 2, "branch-parse": 1, "git-default-branch": 2 };
  // Restoring, like listing backups, has to work when the database is lost.
  const otherStatus: Record<string, number> = {
    "setup": 2,
    "regen-triggers": 1,
    "migrate": 1,
    "restore": 2,
    ...needOnlyGit,
  };
  const faults = [];
  for (const command of RUNNABLE.filter(({ name }) => !writesFilesOnly.includes(name))) {
    using workspace = new Workspace();
    const { code, stderr } = await workspace.run(exampleOf(command));
    const saysSo = code === (otherStatus[command.name] ?? 7) && stderr.includes(workspace.root);
    if (!saysSo && !needNoProject.includes(command.name)) {
      faults.push(`${command.name}: ${code} ${stderr.slice(0, 90)}`);
    }
    if ([...Deno.readDirSync(workspace.root)].length > 0) faults.push(`${command.name} left files`);
  }
  assert.deepEqual(faults, []);
});
