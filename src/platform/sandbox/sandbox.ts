import { join } from "node:path";
import { messageOf, TuskError } from "../errors.ts";
import { findProgram } from "../find-program.ts";
import { isBelow, withParents } from "../fs/containment.ts";
import { exists, realPathOrNull } from "../fs/files.ts";
import { linkPackages } from "../fs/link-packages.ts";
import { readTextIfPresent, splitLines } from "../fs/text-file.ts";
import { InterruptGuard } from "../interrupts.ts";
import { type ProcessResult, runProcess } from "../process.ts";
import { bubblewrapArguments, packagesInSandbox } from "./bubblewrap.ts";
import { launcher, STARTED, UNPARSABLE } from "./launcher.ts";
import { launchOnHost } from "./on-host.ts";
import { DEFAULT_LIMITS, isMadeOfLinks, type Isolation, type Limits, type Plan, type SharedPath } from "./plan.ts";
import { makeReadableFolder, removeScratch, writeReadableFile } from "./scratch.ts";
import { seatbeltArguments } from "./seatbelt.ts";

export interface SandboxOptions {
  timeoutSeconds: number;
  maxOutputBytes: number;
  /** Without it, this system's real sandbox is used, or none at all. */
  isolation?: "basic";
  /** Puts the starting files in the working folder, and returns how many bytes they take. */
  fill?(folder: string): Promise<number>;
  shared?: readonly SharedPath[];
  /** What must stay out of sight, besides the home folder and the host's temporary files. */
  hidden?: readonly string[];
  aliases?: readonly string[];
  path?: readonly string[];
  limits?: Partial<Limits>;
  warn(message: string): void;
}

export interface SandboxResult extends ProcessResult {
  isolation: Isolation;
  /** False when bash could not parse the script, none of which then ran. */
  parsed: boolean;
}

const NOBODY = 65534;
const BUBBLEWRAP_HINT = "Install bubblewrap (apt install bubblewrap, dnf install bubblewrap or pacman -S bubblewrap).";
const NAMESPACE_HINT = [
  "bubblewrap needs user namespaces. In a container, run tusk outside it. On Ubuntu 24.04, allow them for bubblewrap:",
  "  sudo apt install apparmor-profiles",
  "  sudo install -m 644 /usr/share/apparmor/extra-profiles/bwrap-userns-restrict /etc/apparmor.d/",
  "  sudo apparmor_parser -r /etc/apparmor.d/bwrap-userns-restrict",
  "Or for every program, until the next boot: sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0",
].join("\n");

/** The user's home folder, as the sandbox knows it. */
export function homeFolder(): string | undefined {
  return Deno.env.get("HOME") || undefined;
}

/** Runs a bash script that nobody vouches for. Throws when the sandbox is missing or does not start. */
export async function runSandboxed(script: string, options: SandboxOptions): Promise<SandboxResult> {
  const isolation = options.isolation ?? systemIsolation();
  using guard = new InterruptGuard();
  const scratch = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "tusk-sandbox-" }));
  try {
    const plan = await prepare(join(scratch, "stage"), script, isolation, options);
    guard.throwIfInterrupted();
    const start = (command: string[]): Promise<Attempt> => attempt(command, scratch, options);
    const { state, ...result } = isolation === "bubblewrap"
      ? await startBubblewrap(plan, scratch, start, options.warn)
      : await start(hostCommand(isolation, plan));
    if (state !== STARTED && state !== UNPARSABLE) throw didNotStart(isolation, result);
    return { ...result, isolation, parsed: state === STARTED };
  } finally {
    try {
      removeScratch(scratch);
    } catch (error) {
      options.warn(`Could not remove ${scratch}: ${messageOf(error)}`);
    }
  }
}

function systemIsolation(): Isolation {
  if (Deno.build.os === "linux") return "bubblewrap";
  if (Deno.build.os === "darwin") return "seatbelt";
  throw new TuskError("refused", `tusk has no sandbox for ${Deno.build.os}, so nothing was run.`, {
    hint: "Run tusk on Linux with bubblewrap (WSL 2 will do), or on macOS.",
  });
}

async function prepare(stage: string, script: string, isolation: Isolation, options: SandboxOptions): Promise<Plan> {
  makeReadableFolder(stage);
  makeReadableFolder(join(stage, "work"));
  writeReadableFile(join(stage, "spec.sh"), script);
  writeReadableFile(join(stage, "hosts"), "127.0.0.1 localhost sandbox\n::1 localhost\n");
  const hidden = [...options.hidden ?? [], homeFolder(), "/tmp", join(stage, "..", "..")];
  const stagedBytes = await options.fill?.(join(stage, "work")) ?? 0;
  const places = (options.shared ?? []).flatMap(({ place }) => place ?? []);
  const shared = (options.shared ?? []).filter(({ place }) => !places.some((outer) => place && isBelow(place, outer)));
  for (const { path, place = "" } of shared.filter(isMadeOfLinks)) {
    const source = Deno.realPathSync(path);
    for (const folder of withParents(place).slice(1, -1).reverse()) {
      if (!exists(join(stage, "work", folder))) makeReadableFolder(join(stage, "work", folder));
    }
    linkPackages(source, join(stage, "work", place), isolation === "bubblewrap" ? packagesInSandbox(place) : source);
  }
  return {
    stage,
    stagedBytes,
    shared,
    aliases: options.aliases ?? [],
    hidden: [...new Set(hidden.flatMap((path) => (path && realPathOrNull(path)) || []))],
    path: options.path ?? [],
    limits: { ...DEFAULT_LIMITS, ...options.limits },
  };
}

function hostCommand(isolation: "seatbelt" | "basic", plan: Plan): string[] {
  if (isolation === "seatbelt") return ["/usr/bin/sandbox-exec", ...seatbeltArguments(plan)];
  return launcher(launchOnHost(plan, ["/usr/bin", "/bin"]));
}

interface Attempt extends ProcessResult {
  /** What the launcher reported. Empty when it never got that far. */
  state: string;
}

async function attempt(command: readonly string[], scratch: string, options: SandboxOptions): Promise<Attempt> {
  const { timeoutSeconds, maxOutputBytes } = options;
  const args = ["-c", 'exec "$@" 3>state', "sh", ...command];
  const result = await runProcess("/bin/sh", args, { cwd: scratch, clearEnv: true, timeoutSeconds, maxOutputBytes });
  return { ...result, state: readTextIfPresent(join(scratch, "state")) ?? "" };
}

/** Linux holds root to no process limit, so root hands the run to `nobody` wherever that user can start it. */
async function startBubblewrap(
  plan: Plan,
  scratch: string,
  start: (command: string[]) => Promise<Attempt>,
  warn: SandboxOptions["warn"],
): Promise<Attempt> {
  const bwrap = findProgram("bwrap");
  if (bwrap === undefined) {
    throw new TuskError("refused", "There is no sandbox: bwrap is not on PATH. Nothing was run.", {
      hint: BUBBLEWRAP_HINT,
    });
  }
  const help = (await runProcess(bwrap, ["--help"], { cwd: scratch })).stdout;
  const command = [bwrap, ...bubblewrapArguments(plan, help)];
  if (Deno.statSync(scratch).uid !== 0) return await start(command);

  const setpriv = findProgram("setpriv");
  if (setpriv !== undefined && admitNobody(scratch)) {
    // Only a pipe's owner can open it again, as `>/dev/stderr` does.
    const handOverPipes = ["/bin/sh", "-c", `chown ${NOBODY} /dev/fd/1 /dev/fd/2 && exec "$@"`, "sh"];
    const becomeNobody = [setpriv, `--reuid=${NOBODY}`, `--regid=${NOBODY}`, "--clear-groups"];
    const result = await start([...handOverPipes, ...becomeNobody, ...command]);
    if (result.state !== "" || result.timedOut) return result;
  }
  const result = await start(command);
  if (result.state === STARTED) {
    warn("The sandbox ran as root, whom no process limit binds. Run tusk as an ordinary user to have one.");
  }
  return result;
}

function admitNobody(scratch: string): boolean {
  try {
    Deno.chownSync(scratch, null, NOBODY);
    Deno.chmodSync(scratch, 0o710);
    return true;
  } catch {
    return false; // A container may have no such user.
  }
}

function didNotStart(isolation: Isolation, { stderr, timedOut }: ProcessResult): TuskError {
  const details = splitLines(stderr).filter((line) => line.trim() !== "").slice(0, 5);
  if (timedOut) {
    const hint = "Allow it more time.";
    return new TuskError("refused", `The ${isolation} sandbox was not ready in time, so nothing was run.`, { hint });
  }
  const hint = isolation === "bubblewrap" && /namespace|uid map|not permitted/i.test(stderr)
    ? NAMESPACE_HINT
    : "Check that /bin/bash exists, that tusk is not in a sandbox itself, and the paths under sandbox in the config.";
  return new TuskError("refused", `The ${isolation} sandbox could not start, so nothing was run.`, { hint, details });
}
