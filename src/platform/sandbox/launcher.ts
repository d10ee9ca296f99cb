import { resolve } from "node:path";
import { shellQuote } from "../text/shell-quote.ts";
import type { Limits } from "./plan.ts";

export interface Launch {
  script: string;
  work: string;
  home: string;
  /** A relative folder is in `work`. */
  path: readonly string[];
  /** Those that this kind of isolation can apply. */
  limits: Partial<Limits>;
  /** Shell lines that prepare the sandbox. If one fails, the script never starts. */
  setUp?: readonly string[];
  env?: Record<string, string>;
}

/** What the launcher writes to descriptor 3 once the sandbox is ready. */
export const STARTED = "started";
export const UNPARSABLE = "unparsable";

/**
 * The command that runs first inside a sandbox. It reports on descriptor 3 and closes it before the script starts,
 * so no output or exit status of the script can pass for a sandbox that failed, nor the reverse.
 */
export function launcher({ script, work, home, path, limits, setUp = [], env = {} }: Launch): string[] {
  const variables = {
    HOME: home,
    PATH: path.map((folder) => resolve(work, folder)).join(":"),
    LANG: Deno.build.os === "darwin" ? "en_US.UTF-8" : "C.UTF-8",
    ...env,
  };
  const assignments = Object.entries(variables).map(([name, value]) => shellQuote(`${name}=${value}`));
  const lines = [
    "set -e",
    "PATH=/usr/bin:/bin",
    // A descriptor inherited from whoever started tusk would be a way out.
    'for open in /dev/fd/*; do fd=${open##*/}; if [ "$fd" -gt 3 ]; then eval "exec $fd>&-"; fi; done',
    `script=${shellQuote(script)}`,
    ...setUp,
    `cd ${shellQuote(work)}`,
    'lower() { now=$(ulimit -H "$1"); if [ "$now" = unlimited ] || [ "$now" -gt "$2" ]; then ulimit "$1" "$2"; fi; }',
    ...limitLines(limits),
    // A script that turns extglob on cannot be parsed without it.
    'if grep -q extglob "$script"; then extglob=-O; else extglob=+O; fi',
    `if ! bash $extglob extglob -n "$script" 2>/dev/null; then`,
    `  printf ${UNPARSABLE} >&3`,
    '  exec bash $extglob extglob -n "$script"',
    "fi",
    `printf ${STARTED} >&3`,
    "exec 3>&-",
    // Not `exec`: as process 1 of a sandbox, the script would be deaf to signals.
    `env -i ${assignments.join(" ")} "$BASH" "$script" || exit`,
    "exit 0",
  ];
  return ["/bin/bash", "--norc", "-c", lines.join("\n")];
}

function limitLines({ processes, memoryMiB, fileMiB }: Partial<Limits>): string[] {
  const lines = ["lower -c 0"];
  if (processes) lines.push(`lower -u ${processes}`);
  if (memoryMiB) lines.push(`lower -d ${memoryMiB * 1024}`);
  if (fileMiB) lines.push(`lower -f ${fileMiB * 1024}`);
  return lines;
}
