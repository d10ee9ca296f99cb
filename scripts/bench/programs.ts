import { TuskError } from "../../src/platform/errors.ts";
import { runProcess } from "../../src/platform/process.ts";
import { outputLines } from "../script.ts";

/** Where a program runs. `env` is its whole environment. */
export interface Place {
  cwd: string;
  env: Record<string, string>;
}

/** A folder whose programs are out of reach of the user's git settings and of their own tasks. */
export function isolated(cwd: string, env: Record<string, string> = {}): Place {
  const inherited = Object.entries(Deno.env.toObject())
    .filter(([name]) => !/^(GIT_|TUSK_|TASK|BACKLOG_|NODE_OPTIONS$)/.test(name));
  const quiet = { GIT_CONFIG_GLOBAL: "/dev/null", GIT_CONFIG_NOSYSTEM: "1", NO_COLOR: "1", DENO_NO_UPDATE_CHECK: "1" };
  return { cwd, env: { ...Object.fromEntries(inherited), ...quiet, PWD: cwd, ...env } };
}

/** Runs a step that is not timed and must succeed, and returns its output. */
export async function mustRun(
  [program = "", ...args]: readonly string[],
  place: Place,
  input?: string,
): Promise<string> {
  const { code, stdout, stderr } = await runProcess(program, args, { ...place, input, clearEnv: true });
  if (code === 0) return stdout;
  throw new TuskError("failed", `${program} exited with status ${code}.`, { details: outputLines(stderr || stdout) });
}

export function positiveInteger(text: string, name: string): number {
  if (/^[1-9]\d*$/.test(text.trim())) return Number(text);
  throw new TuskError("usage", `${name} cannot be ${JSON.stringify(text)}.`, {
    hint: "Give a whole number above 0, in digits only.",
  });
}
