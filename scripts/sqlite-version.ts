import { TuskError } from "../src/platform/errors.ts";
import { runProcess } from "../src/platform/process.ts";
import { outputLines, runScript } from "./script.ts";

/** The first patch with the fix, in each series that has one before 3.52: https://sqlite.org/wal.html#walresetbug */
const FIRST_FIXED_PATCH: Record<number, number> = { 44: 6, 50: 7, 51: 3 };

/** Whether two processes that write and checkpoint at once can corrupt a database in this version of SQLite. */
export function hasWalResetBug(version: string): boolean {
  const [major = 0, minor = 0, patch = 0] = version.split(".").map(Number);
  return major <= 3 && minor < 52 && patch < (FIRST_FIXED_PATCH[minor] ?? Infinity);
}

/** Asks a tusk program which SQLite it runs on, since a binary's runtime need not be the deno that compiled it. */
async function sqliteVersionIn(tusk: string): Promise<string> {
  const cwd = Deno.makeTempDirSync({ prefix: "tusk-release-" });
  try {
    await runProcess("git", ["init", "--quiet"], { cwd });
    await runProcess(tusk, ["init"], { cwd });
    const { code, stdout, stderr } = await runProcess(tusk, ["SELECT sqlite_version()"], { cwd });
    if (code === 0) return stdout.trim();
    throw new TuskError("failed", `${tusk} did not say which SQLite it has.`, { details: outputLines(stderr) });
  } finally {
    Deno.removeSync(cwd, { recursive: true });
  }
}

// deno run --permission-set=script scripts/sqlite-version.ts TUSK: fails if that program must not be released.
if (import.meta.main) {
  await runScript(async () => {
    const version = await sqliteVersionIn(Deno.realPathSync(Deno.args[0] ?? "dist/tusk"));
    if (!hasWalResetBug(version)) return;
    throw new TuskError("failed", `This build has SQLite ${version}, whose WAL-reset bug can corrupt a database.`, {
      hint: "Release with Deno 2.9.6 or later, and unset COMPILE_DENO and DENORT_BIN.",
    });
  });
}
