import assert from "node:assert/strict";
import { join } from "node:path";
import { filesUnder, REPOSITORY } from "../scripts/generate-docs.ts";
import { commandWords, loadCatalog } from "../src/commands/catalog.ts";
import { flagsOf, GLOBAL_FLAGS } from "../src/commands/parameters.ts";
import { loadTools } from "../src/mcp/tools.ts";
import { wordMention } from "../src/mcp/word-mention.ts";
import { flag, phrase, tusk, wordMessage } from "../src/platform/text/phrase.ts";

const SOURCES = filesUnder(join(REPOSITORY, "src"), REPOSITORY).filter((path) => path.endsWith(".ts"))
  .map((path) => ({ path, code: Deno.readTextFileSync(join(REPOSITORY, path)) }));

Deno.test("every command and flag that a hint names is declared", async () => {
  const commands = (await loadCatalog()).flatMap((section) => section.commands);
  const flagNames = (command) =>
    [...flagsOf(command), ...flagsOf({ flags: GLOBAL_FLAGS })].flatMap(({ names }) => names);
  const anyFlag = new Set(commands.flatMap(flagNames));
  let seen = 0;
  for (const { path, code } of SOURCES) {
    for (const [call, name, words] of code.matchAll(/\btusk\("([^"]+)"([^)]*)\)/g)) {
      const command = commands.find((each) => each.name === name);
      assert.ok(command, `${path}: ${call}`);
      for (const [, used] of words.matchAll(/"--([\w-]+)"/g)) {
        assert.ok(flagNames(command).includes(used), `${path}: ${call}`);
      }
      seen++;
    }
    for (const [call, name] of code.matchAll(/\bflag\("([^"]+)"\)/g)) assert.ok(anyFlag.has(name), `${path}: ${call}`);
  }
  assert.ok(seen > 100);
});

Deno.test("no hint or warning spells a command out as text", () => {
  const spelt = new RegExp(`(\\bhint( =|:)|report\\.(warn|note)\\().*\\btusk (${commandWords().join("|")})\\b.*`, "g");
  assert.deepEqual(SOURCES.flatMap(({ path, code }) => code.match(spelt)?.map((line) => `${path}: ${line}`) ?? []), []);
});

Deno.test("the command line quotes each word of a named command for the shell", () => {
  const hint = phrase`Run ${tusk("search", "it's $HOME", "--limit", 5)}, or pass ${flag("all")}.`;
  assert.equal(String(hint), `Run tusk search 'it'\\''s $HOME' --limit 5, or pass --all.`);
  assert.equal(JSON.stringify({ hint: tusk("merge", 1).followedBy("--rebase") }), '{"hint":"tusk merge 1 --rebase"}');
});

Deno.test("MCP words a hint as a tool call where a tool can do it, and sends the rest to a shell", async () => {
  const tools = await loadTools();
  const running = tools.find(({ name }) => name === "verify_criteria");
  const worded = (message) => wordMessage(message, (mention) => wordMention(mention, running, tools));
  assert.equal(worded(tusk("task-list", "--all")), 'list_tasks {"include_done":true}');
  assert.equal(
    worded(tusk("criteria done", 3, 4, "--timeout", "SECONDS")),
    'verify_criteria {"criterion_ids":[3,4],"timeout_seconds":"SECONDS"}',
  );
  assert.equal(worded(tusk("deps remove", 1, 2)), 'remove_dependency {"task_id":1,"depends_on_id":2}');
  assert.equal(worded(tusk("task-start", 1, "--force")), "tusk task-start 1 --force (in a shell)");
  assert.equal(worded(tusk("undo")), "tusk undo (in a shell)");
  assert.equal(worded(flag("allow-shared-commit")), "allow_shared_commit");
  assert.equal(worded(flag("skip-verify")), "--skip-verify (in a shell: tusk criteria done)");
});
