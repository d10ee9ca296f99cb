import { join } from "node:path";
import type { RunOptions, Workspace } from "../../support/workspace.ts";

export interface Output {
  code: number;
  stdout: string;
  stderr: string;
}

/** One tusk, released or today's. */
export interface Program {
  /** What starts it as a process. */
  launch: string[];
  run(workspace: Workspace, args: string[], options?: Pick<RunOptions, "cwd"> & { stdin?: string }): Promise<Output>;
}

export const REPOSITORY = join(import.meta.dirname as string, "../../..");

/** Runs inside the test's process, which is several times quicker. */
export const TODAY: Program = {
  launch: launchFromSource(REPOSITORY),
  run: (workspace, args, options) => workspace.run(args, options),
};

export function launchFromSource(checkout: string) {
  const flags = ["--quiet", "--no-prompt", "--config", join(checkout, "deno.json"), "--permission-set=tusk"];
  return [Deno.execPath(), "run", ...flags, join(checkout, "main.ts")];
}

export function spawned(launch: string[]): Program {
  const [command = "", ...leading] = launch;
  return {
    launch,
    async run(workspace, args, { cwd = workspace.root, stdin = "" } = {}) {
      const child = new Deno.Command(command, {
        args: [...leading, ...args],
        cwd,
        clearEnv: true,
        env: processEnvironment(workspace),
        stdin: "piped",
        stdout: "piped",
        stderr: "piped",
      }).spawn();
      const [{ code, stdout, stderr }] = await Promise.all([
        child.output(),
        new Blob([stdin]).stream().pipeTo(child.stdin),
      ]);
      return { code, stdout: new TextDecoder().decode(stdout), stderr: new TextDecoder().decode(stderr) };
    },
  };
}

let denoDir: string | undefined;

/** None of the developer's settings for tusk. The workspace has its own home, so Deno is told where its cache is. */
export function processEnvironment(workspace: Workspace) {
  denoDir ??= JSON.parse(
    new TextDecoder().decode(new Deno.Command(Deno.execPath(), { args: ["info", "--json"] }).outputSync().stdout),
  ).denoDir as string;
  const inherited = Object.entries(Deno.env.toObject())
    .filter(([name]) => /^(PATH|TMPDIR|NPM_CONFIG_REGISTRY|GIT_(CONFIG|AUTHOR|COMMITTER)_\w+)$/i.test(name));
  return { ...Object.fromEntries(inherited), DENO_DIR: denoDir, DENO_NO_UPDATE_CHECK: "1", ...workspace.env };
}
