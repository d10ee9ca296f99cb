// Which functions of a bundle the most used commands call, found by running them under V8's coverage.
import { basename, join } from "node:path";
import { entriesOf, removeIfPresent } from "../../src/platform/fs/files.ts";
import { isolated, mustRun } from "../bench/programs.ts";
import { runtimeFlags } from "../runtime-flags.ts";

const SET_UP = [
  ["init"],
  ["add", "Retry a failed upload", "--criteria", "It is sent again"],
  // Enough tasks for a search to use its index, which the first one builds.
  [`INSERT INTO tasks (summary) SELECT 'Upload ' || key || ' failed' FROM json_each('[${Array(250).fill(0)}]')`],
  ["search", "upload"],
];
const SAMPLE_CALLS = [
  ["task-insert", "Retry failed downloads", "They time out", "--criteria", "It resumes"],
  ["add", "Paint the shed"],
  ["task-update", "1", "--description", "On slow networks", "--priority", "High"],
  ["task-get", "1"],
  ["show", "1"],
  ["task-select"],
  ["task-list"],
  ["SELECT count(*) FROM tasks"],
  ["search", "failed uploads"],
  ["dupes", "related", "Uploads fail"],
  ["hook", "pre-edit"],
  ["hook", "pre-bash"],
  ["hook", "stop"],
];

interface Coverage {
  url: string;
  functions: { ranges: [{ endOffset: number; count: number }] }[];
}

/** For each chunk by its file name, the offsets at which its called functions end. */
export async function calledFunctions(chunks: ReadonlyMap<string, string>): Promise<Map<string, Set<number>>> {
  const scratch = Deno.makeTempDirSync({ prefix: "tusk-profile-" });
  try {
    const [program, project, coverage] = [
      join(scratch, "program"),
      join(scratch, "project"),
      join(scratch, "coverage"),
    ];
    for (const folder of [program, project]) Deno.mkdirSync(folder);
    for (const [name, code] of chunks) Deno.writeTextFileSync(join(program, name), code);

    const place = isolated(project, { HOME: scratch, DENO_DIR: join(scratch, "cache") });
    const deno = [Deno.execPath(), "run", "--no-config", "--no-lock", ...runtimeFlags()];
    const hookInput = JSON.stringify({ tool_input: { file_path: "src/app.ts", command: "ls" } });
    await mustRun(["git", "init", "--quiet"], place);
    for (const args of SET_UP) await mustRun([...deno, join(program, "main.js"), ...args], place);
    for (const args of SAMPLE_CALLS) {
      await mustRun([...deno, `--coverage=${coverage}`, join(program, "main.js"), ...args], place, hookInput);
    }
    return endsOfCalled(entriesOf(coverage).map((file) => JSON.parse(Deno.readTextFileSync(file))));
  } finally {
    removeIfPresent(scratch);
  }
}

function endsOfCalled(reports: readonly Coverage[]): Map<string, Set<number>> {
  return new Map([...Map.groupBy(reports, ({ url }) => basename(url))].map(([name, ofChunk]) => {
    const wholeFunctions = ofChunk.flatMap(({ functions }) => functions.map(({ ranges: [whole] }) => whole));
    return [name, new Set(wholeFunctions.filter(({ count }) => count > 0).map(({ endOffset }) => endOffset))];
  }));
}
