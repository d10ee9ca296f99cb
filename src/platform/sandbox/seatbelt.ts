import { launcher } from "./launcher.ts";
import { launchOnHost } from "./on-host.ts";
import type { Plan } from "./plan.ts";

const SYSTEM_PATH = ["/opt/homebrew/bin", "/usr/local/bin", "/usr/bin", "/bin"];
const SYSTEM_FOLDERS = [
  ...["/usr", "/bin", "/sbin", "/opt/homebrew", "/System/Library", "/System/Cryptexes", "/System/Volumes/Preboot"],
  ...["/Library/Apple", "/Library/Developer", "/Library/Frameworks", "/Library/Java", "/Applications/Xcode.app"],
  ...["/private/var/db/dyld", "/private/var/db/timezone", "/private/var/select"],
  // /etc also holds keys, so only what programs need in order to start is shown.
  ...["ssl/cert.pem", "ssl/openssl.cnf", "passwd", "group", "hosts", "localtime", "services", "protocols"]
    .map((name) => `/private/etc/${name}`),
];

const BASE_RULES = [
  "(version 1)",
  "(deny default)",
  "(allow process-exec process-fork)",
  "(allow signal process-info* (target same-sandbox))",
  '(allow sysctl-read (sysctl-name-prefix "hw.") (sysctl-name-prefix "machdep.cpu.") (sysctl-name-prefix "kern.os"))',
  '(allow sysctl-read (sysctl-name "kern.version" "kern.hostname" "kern.argmax" "kern.usrstack64"))',
  '(allow sysctl-read (sysctl-name "kern.maxfilesperproc" "kern.maxproc" "sysctl.proc_cputype" "vm.loadavg"))',
  // Looking up the user's name and home folder, as git, Node and Python do.
  '(allow mach-lookup (global-name "com.apple.system.opendirectoryd.libinfo"))',
  // Python's multiprocessing locks with these.
  "(allow ipc-posix-sem)",
  '(allow file-read* (literal "/" "/dev/random" "/dev/urandom"))',
  '(allow file-read* file-write-data (literal "/dev/null" "/dev/zero") (subpath "/dev/fd"))',
];

/** The arguments of macOS's `sandbox-exec`. Paths go in as parameters, so none is ever read as a rule. */
export function seatbeltArguments(plan: Plan): string[] {
  const shared = plan.shared.map(({ path }) => Deno.realPathSync(path));
  // The last rule that matches wins, so outer paths come first.
  const rules = [
    ...[...SYSTEM_FOLDERS, ...shared].map((path) => ({ path, action: "allow file-read*" })),
    ...plan.hidden.map((path) => ({ path, action: "deny file-read*" })),
    { path: plan.stage, action: "allow file-read* file-write*" },
  ].sort((a, b) => a.path.length - b.path.length);
  const pathRules = rules.map(({ action }, index) => `(${action} (subpath (param "P${index}")))`);
  // Resolving a path in a shared folder needs the metadata of the hidden folders above it.
  const profile = [...BASE_RULES, ...pathRules, "(allow file-read-metadata)"];

  const launch = launchOnHost(plan, SYSTEM_PATH);
  return [
    ...rules.flatMap(({ path }, index) => ["-D", `P${index}=${path}`]),
    ...["-p", profile.join("\n")],
    ...launcher({
      ...launch,
      // macOS counts all of the user's processes against the limit.
      limits: { ...launch.limits, processes: plan.limits.processes * 2 },
      env: { TMPDIR: launch.home },
    }),
  ];
}
