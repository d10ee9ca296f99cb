// Records what a release offers and stores, so that tests/released/ can hold every later tusk to it.
import { existsSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { TuskError } from "../src/platform/errors.ts";
import { launchFromSource, spawned } from "../tests/released/support/program.ts";
import { record } from "../tests/released/support/record.ts";
import { type Recording, RECORDINGS } from "../tests/released/support/recording.ts";
import { outputLines, ROOT, runScript } from "./script.ts";

const USAGE = "Run: deno task record-release CHECKOUT [TUSK], where TUSK is the program built from that checkout.";

await runScript(async () => {
  const [checkout, tusk, ...extra] = Deno.args.map((path) => resolve(Deno.env.get("INIT_CWD") ?? ".", path));
  if (!checkout || extra.length > 0) throw new TuskError("usage", "Give one or two paths.", { hint: USAGE });
  if (!["src/commands/catalog.ts", ".git"].every((path) => existsSync(join(checkout, path)))) {
    throw new TuskError("invalid", `${checkout} is not a git checkout of tusk.`, { hint: USAGE });
  }
  if (tusk && !existsSync(tusk)) throw new TuskError("not_found", `There is no program ${tusk}.`, { hint: USAGE });

  const recording = await record(checkout, spawned(tusk ? [tusk] : launchFromSource(checkout))).catch(explain);
  const { version } = recording["release.json"];
  const folder = join(RECORDINGS, version);
  if (existsSync(folder)) {
    const hint = `Give the new release its own version. If ${version} never shipped, delete ${folder} first.`;
    throw new TuskError("refused", `Release ${version} is recorded already.`, { hint });
  }
  write(recording, folder);
  console.log(`Recorded ${version} in ${relative(ROOT, folder)}.`);
});

function explain(thrown: unknown): never {
  const details = outputLines(thrown instanceof Error ? thrown.message : String(thrown));
  const hint = "Mend that step in tests/released/scenario/, or the release. Nothing was written.";
  throw new TuskError("refused", "The release did not get through the scenario.", { details, hint });
}

/** The folder appears whole or not at all. */
function write(recording: Recording, folder: string): void {
  Deno.mkdirSync(RECORDINGS, { recursive: true });
  const draft = Deno.makeTempDirSync({ dir: join(RECORDINGS, ".."), prefix: "draft-" });
  try {
    for (const [name, content] of Object.entries(recording)) {
      Deno.writeTextFileSync(join(draft, name), typeof content === "string" ? content : entryPerLine(content));
    }
    Deno.chmodSync(draft, 0o755);
    Deno.renameSync(draft, folder);
  } catch (error) {
    Deno.removeSync(draft, { recursive: true });
    throw error;
  }
}

/** JSON that is small, and in which a search finds one command, step or file. */
function entryPerLine(value: object): string {
  if (Array.isArray(value)) return `[\n${value.map((item) => JSON.stringify(item)).join(",\n")}\n]\n`;
  const entries = Object.entries(value).map(([key, item]) => `${JSON.stringify(key)}: ${JSON.stringify(item)}`);
  return `{\n${entries.join(",\n")}\n}\n`;
}
