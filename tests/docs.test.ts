import assert from "node:assert/strict";
import { join } from "node:path";
import { withConfigKeys } from "../scripts/config-reference.ts";
import { commandReference, filesUnder, REGENERATE, REPOSITORY } from "../scripts/generate-docs.ts";
import { READ_ONLY_RULES_MODULE, readOnlyRulesModule } from "../scripts/read-only-rules.ts";
import { bindInput } from "../src/cli/bind-input.ts";
import { route } from "../src/cli/route.ts";
import { scanArguments } from "../src/cli/scan-arguments.ts";
import { loadCatalog } from "../src/commands/catalog.ts";
import { GUIDANCE } from "../src/core/setup/install/guidance.ts";
import { exists } from "../src/platform/fs/files.ts";
import { readTextIfPresent } from "../src/platform/fs/text-file.ts";
import { shellTextsIn } from "../src/platform/text/shell-texts.ts";
import { tuskCallsIn, wrongCallsIn } from "./support/command-lines.ts";

const read = (path: string) => readTextIfPresent(join(REPOSITORY, path))?.replaceAll("\r\n", "\n");

Deno.test("docs/commands.md is current", async () => {
  assert.ok(read("docs/commands.md") === commandReference(await loadCatalog()), `Bring it up to date: ${REGENERATE}`);
});

Deno.test("docs/configuration.md is current", () => {
  const page = read("docs/configuration.md") ?? "";
  assert.ok(page.includes("| `review.max_passes` | `2` |") && page === withConfigKeys(page), `Run: ${REGENERATE}`);
});

Deno.test("every tusk line in the docs, skills and guidance names a real command and real flags", async () => {
  const inFolders = ["docs", "skills"].flatMap((folder) => filesUnder(join(REPOSITORY, folder), REPOSITORY));
  const wrong = await wrongCallsIn(shellTextsIn(GUIDANCE.join("\n")));
  for (const path of ["README.md", "AGENTS.md", ...inFolders.filter((path) => path.endsWith(".md"))]) {
    wrong.push(...(await wrongCallsIn(shellTextsIn(read(path) ?? ""))).map((problem) => `${path}: ${problem}`));
  }
  assert.deepEqual(wrong, []);
});

Deno.test("every command's example is a complete call of that command", async () => {
  for (const command of (await loadCatalog()).flatMap(({ commands }) => commands)) {
    assert.deepEqual(await wrongCallsIn([command.example]), []);
    const targets = await Promise.all(tuskCallsIn(command.example).map(route));
    const own = targets.find((target) => target.to === "command" && target.command === command);
    assert.ok(own?.to === "command", `The example of ${command.name} does not run it: ${command.example}`);
    await bindInput(command, scanArguments(command, own.args), { readText: () => Promise.resolve("text") });
  }
});

Deno.test("calls are found among pipes, heredocs, substitutions and placeholders", () => {
  const cases: Record<string, string[][]> = {
    "A=1 tusk a <task id> | jq . && tusk b 'x | y' >out 2>&1 # tusk c": [["a", "VALUE"], ["b", "x | y"]],
    "tusk a --file - <<'END'\ntusk is text here\nEND\ntusk b \\\n  --x": [["a", "--file", "-"], ["b", "--x"]],
    'ls "$(tusk a)"; tusk b [--x N] "SELECT\n1 < 2"': [["a"], ["b", "--x", "N", "SELECT\n1 < 2"]],
    "cd tusk; echo tusk a; tusk/tasks.db": [],
  };
  for (const [text, calls] of Object.entries(cases)) assert.deepEqual(tuskCallsIn(text), calls, text);
});

Deno.test("a wrong command, subcommand or flag is caught, and a mention or printed output is not", async () => {
  for (const page of ["`tusk innit`", "`tusk deps ad 1 2`", "- ```sh\n  true | tusk init --forse\n  ```"]) {
    assert.equal((await wrongCallsIn(shellTextsIn(page))).length, 1, page);
  }
  const fine = "tusk is prose. `tusk deps` `tusk init --agent` `tusk COMMAND --help`\n```\n$ tusk path\ntusk said\n```";
  assert.deepEqual(await wrongCallsIn(shellTextsIn(fine)), []);
});

Deno.test("every link between pages leads to a file, and the README leads to every page", () => {
  const pages = filesUnder(join(REPOSITORY, "docs"), REPOSITORY).filter((path) => path.endsWith(".md"));
  const linksIn = (page: string) => {
    const targets = [...(read(page) ?? "").matchAll(/\]\((?!\w+:)([^)#\s]+)[^)]*\)/g)];
    return targets.map(([, target = ""]) => join(page, "..", target));
  };
  const linked = ["README.md", "AGENTS.md", ...pages].flatMap(linksIn);
  assert.deepEqual(linked.filter((path) => !exists(join(REPOSITORY, path))), []);
  assert.deepEqual(pages.filter((page) => !linksIn("README.md").includes(page)), []);
});

Deno.test("every link to a section leads to a heading", () => {
  const anchorsOf = (page: string) => {
    const headings = (read(page) ?? "").matchAll(/^#+ (.+)$/gm);
    return [...headings].map(([, title]) => title.toLowerCase().replace(/[^\w -]/g, "").replaceAll(" ", "-"));
  };
  const pages = ["README.md", ...filesUnder(join(REPOSITORY, "docs"), REPOSITORY)].filter((path) =>
    path.endsWith(".md")
  );
  const broken = pages.flatMap((page) => {
    return [...(read(page) ?? "").matchAll(/\]\((?!\w+:)([^)#\s]*)#([^)]+)\)/g)]
      .filter(([, target, anchor]) => !anchorsOf(target ? join(page, "..", target) : page).includes(anchor))
      .map(([link]) => `${page}: ${link}`);
  });
  assert.deepEqual(broken, []);
});

Deno.test("the agents' permission rules follow today's declarations", async () => {
  assert.equal(read(READ_ONLY_RULES_MODULE), readOnlyRulesModule(await loadCatalog()), `Run: ${REGENERATE}`);
});
