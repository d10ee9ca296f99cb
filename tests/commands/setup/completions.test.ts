import assert from "node:assert/strict";
import { defineCommand } from "../../../src/commands/command.ts";
import { completionScript } from "../../../src/commands/setup/completions/completions.ts";
import { exists } from "../../../src/platform/fs/files.ts";
import { runProcess } from "../../../src/platform/process.ts";
import { needs } from "../../support/programs.ts";
import { Workspace } from "../../support/workspace.ts";

const common = { summary: 'It\'s "odd": $(touch ran) `touch ran` \\', example: "", writes: false, run: () => ({}) };
const COMMANDS = [
  defineCommand({
    ...common,
    name: "note-add",
    output: "json",
    args: { body: { type: "text", help: common.summary } },
    flags: { size: { type: "string", help: "Size", choices: ["small", "extra large"] } },
  }),
  defineCommand({ ...common, name: "tags list", aliases: ["tags ls"], output: "json" }),
  defineCommand({
    ...common,
    name: "tags sort",
    output: "json",
    args: { order: { type: "string", help: "Order", choices: ["up", "down"] } },
    flags: { stable: { type: "boolean", help: "Stable" } },
  }),
];

/** A line typed so far, and what Tab should offer. */
const CASES: Record<string, string[]> = {
  "tusk ": ["note-add", "tags"],
  "tusk --json ta": ["tags"],
  "tusk tags ": ["list", "sort"],
  "tusk tags sort ": ["down", "up"],
  "tusk tags sort up --st": ["--stable"],
  "tusk tags ls --j": ["--json"],
  "tusk note-add tags --b": ["--body", "--body-file"],
  "tusk note-add --size ": ["extra large", "small"],
  "tusk note-add --body-file no": ["notes.txt"],
  "tusk note-add --body ": [],
};

// zsh completes only at a terminal, so its three ways of offering words are replaced by ones that print them.
const DRIVERS = {
  bash: `source ./script; read -ra COMP_WORDS <<<"$LINE"; [[ $LINE == *" " ]] && COMP_WORDS+=("")
    COMP_CWORD=$((\${#COMP_WORDS[@]} - 1)); _tusk; printf '%s\\n' "\${COMPREPLY[@]}"`,
  zsh: `compdef() { : }; offer() { print -rl -- \${(M)@:#$PREFIX*}; (( $# )) }
    _describe() { offer \${\${(P)4}%%:*} }; compadd() { offer \${(P)2} }; _files() { offer * }
    source ./script; words=("\${(@s: :)LINE}"); CURRENT=$#words; PREFIX=$words[-1]; _tusk`,
  fish: "source ./script; complete -C $LINE",
};

for (const shell of ["bash", "zsh", "fish"] as const) {
  const { ignore } = needs(shell);

  Deno.test(`${shell} offers commands, subcommands, flags, choices and files`, { ignore }, async () => {
    using workspace = new Workspace();
    workspace.write("script", completionScript(shell, COMMANDS));
    workspace.write("notes.txt", "");
    for (const [line, expected] of Object.entries(CASES)) {
      const options = { cwd: workspace.root, env: { ...workspace.env, LINE: line } };
      const { stdout, stderr } = await runProcess(shell, ["-c", DRIVERS[shell]], options);
      const offered = stdout.split("\n").filter(Boolean).map((word) => word.replace(/\t.*|\\/g, ""));
      assert.deepEqual([offered.sort(), stderr], [expected, ""], line);
    }
    assert.ok(!exists(workspace.path("ran")));
  });

  Deno.test(`${shell} offers the ids of tasks with their summaries`, { ignore }, async () => {
    using w = await Workspace.create();
    for (const title of ["Paint $(touch ran): now", "Wind the clock", "Oil the gate"]) await w.ok("add", title);
    await w.ok("done", 3);
    w.write("script", await w.ok("completions", shell));
    for (const which of ["open", "closed"]) w.write(which, await w.ok("completions", "tasks", which));
    w.write("bin/tusk", '#!/bin/sh\nfor last; do :; done; cat "$last"');
    Deno.chmodSync(w.path("bin/tusk"), 0o755);
    const offered = async (line: string) => {
      const env = { ...w.env, LINE: line, PATH: `${w.path("bin")}:${Deno.env.get("PATH")}` };
      return (await runProcess(shell, ["-c", DRIVERS[shell]], { cwd: w.root, env })).stdout.trim().split("\n").sort();
    };
    for (const line of ["tusk show ", "tusk -C . edit ", "tusk add x --parent "]) {
      const words = await offered(line);
      assert.deepEqual(words.map((word) => word.split(/\s/)[0]), ["1", "2"], line);
      // The stand-in for zsh's way of offering prints no descriptions.
      assert.ok(shell === "zsh" || words[1].endsWith("Wind the clock"), line);
    }
    assert.match((await offered("tusk reopen ")).join(), /^3(\tOil the gate)?$/);
    assert.ok(!exists(w.path("ran")));
  });

  Deno.test(`${shell} completes tusk's own commands`, { ignore }, async () => {
    using workspace = new Workspace();
    workspace.write("script", await workspace.ok("completions", shell));
    const options = { cwd: workspace.root, env: { ...workspace.env, LINE: "tusk init --agent co" } };
    const { stdout, stderr } = await runProcess(shell, ["-c", DRIVERS[shell]], options);
    assert.deepEqual([stdout.split(/\s/)[0], stderr], ["codex", ""]);
  });
}
