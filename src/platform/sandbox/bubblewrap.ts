import { join, relative } from "node:path";
import { isBelow, isWithin } from "../fs/containment.ts";
import { isDirectory, realPathOrNull } from "../fs/files.ts";
import { shellQuote } from "../text/shell-quote.ts";
import { launcher } from "./launcher.ts";
import { isMadeOfLinks, type Plan } from "./plan.ts";

const STAGE = "/sandbox/stage";
const WORK = "/sandbox/work";
const HOME = "/tmp/home";
const MIB = 1024 * 1024;
const SYSTEM_PATH = ["/usr/local/bin", "/usr/bin", "/bin"];
const SYSTEM_FOLDERS = ["/usr", "/bin", "/sbin", "/lib", "/lib32", "/lib64", "/libx32"];

/** /etc also holds keys and passwords, so only what programs need in order to start is shown. */
const SHOWN_IN_ETC =
  /^(alternatives|ld\.so\..*|ld-musl.*|passwd|group|nsswitch\.conf|localtime|timezone|os-release|services|protocols|mime\.types|fonts|terminfo|crypto-policies|java.*|python3.*|perl|php)$/;

interface Mount {
  source: string;
  target: string;
}

/** The arguments of `bwrap`. `help` is its `--help`, which tells the options that this version has. */
export function bubblewrapArguments(plan: Plan, help: string): string[] {
  const { limits } = plan;
  const tmpfs = (target: string, bytes: number): string[] => {
    return [...(help.includes("--size") ? ["--size", String(bytes)] : []), "--tmpfs", target];
  };
  const system = systemMounts();
  const aliases = usableAliases(plan, system);
  const shared = sharedMounts(plan).filter(({ target }) => !aliases.some((alias) => isWithin(target, alias)));
  const mounts = [...system, ...shared];
  const disk = limits.diskMiB * MIB;
  return [
    ...["--unshare-all", "--unshare-user", ...(help.includes("--disable-userns") ? ["--disable-userns"] : [])],
    ...["--cap-drop", "ALL", "--new-session", "--die-with-parent", "--as-pid-1", "--hostname", "sandbox"],
    ...["--proc", "/proc", "--dev", "/dev"],
    ...tmpfs("/dev/shm", disk),
    ...tmpfs("/tmp", disk),
    ...tmpfs(WORK, disk + plan.stagedBytes),
    ...["--dir", HOME, "--ro-bind", plan.stage, STAGE, "--ro-bind", join(plan.stage, "hosts"), "/etc/hosts"],
    ...readOnlyArguments(mounts, plan.hidden),
    ...aliases.flatMap((alias) => ["--symlink", WORK, alias]),
    ...["/proc", "/dev", "/"].flatMap((folder) => ["--remount-ro", folder]),
    "--",
    ...launcher({
      script: `${STAGE}/spec.sh`,
      work: WORK,
      home: HOME,
      path: [...plan.path, ...SYSTEM_PATH],
      limits,
      setUp: [
        // A shared folder that cannot be read would look like a failure of the script.
        ...shared.map(({ target }) => `ls ${shellQuote(target)} >/dev/null`),
        // The working folder is in memory, so the script never writes to the host's disk.
        `cp -RPp ${STAGE}/work/. ${WORK}`,
      ],
    }),
  ];
}

function systemMounts(): Mount[] {
  const settings = [...Deno.readDirSync("/etc")].filter(({ name }) => SHOWN_IN_ETC.test(name));
  const targets = [...SYSTEM_FOLDERS, "/etc/ssl/certs", ...settings.map(({ name }) => `/etc/${name}`)];
  return targets.flatMap((target) => {
    const source = realPathOrNull(target);
    return source === null ? [] : [{ source, target }];
  });
}

/** Where the packages are that the links in the working folder's node_modules lead to. */
export function packagesInSandbox(place: string): string {
  return join("/sandbox/shared", place);
}

/** A shared folder keeps its own path too, which the scripts of a virtual environment name in their first line. */
function sharedMounts({ shared }: Plan): Mount[] {
  return shared.flatMap((entry) => {
    const { path, place } = entry;
    const source = Deno.realPathSync(path);
    const inside = place === undefined ? [] : [isMadeOfLinks(entry) ? packagesInSandbox(place) : join(WORK, place)];
    return [...new Set([source, path, ...inside])].map((target) => ({ source, target }));
  });
}

/** A link cannot be made inside a read-only mount or another link, nor above the sandbox's own folders. */
function usableAliases({ aliases, shared }: Plan, system: readonly Mount[]): string[] {
  const outside = shared.filter(({ place }) => place === undefined).flatMap((
    { path },
  ) => [path, Deno.realPathSync(path)]);
  const taken = [WORK, HOME, "/proc", "/dev", ...system.map(({ target }) => target), ...outside];
  return [...new Set(aliases)].filter((alias) =>
    !taken.some((path) => isWithin(alias, path) || isWithin(path, alias)) &&
    !aliases.some((outer) => isBelow(alias, outer))
  );
}

/** Outer paths are mounted first, so a shared folder shows through a hidden one, and a hidden one is covered in it. */
function readOnlyArguments(mounts: readonly Mount[], hidden: readonly string[]): string[] {
  const covers = mounts.flatMap(({ source, target }) => {
    const inside = hidden.filter((path) => isWithin(path, source));
    const outermost = inside.filter((path) => !inside.some((other) => other !== path && isWithin(path, other)));
    return outermost.map((path) => ({ target: join(target, relative(source, path)), isFolder: isDirectory(path) }));
  });
  const isAlreadyShown = ({ target }: Mount): boolean =>
    mounts.some((outer) => outer.target !== target && isWithin(target, outer.target)) &&
    !covers.some((cover) => isWithin(target, cover.target));

  const steps = [
    ...mounts.filter((mount) => !isAlreadyShown(mount)).map(({ source, target }) => {
      return { target, args: ["--ro-bind", source, target] };
    }),
    ...covers.map(({ target, isFolder }) => {
      return { target, args: isFolder ? ["--tmpfs", target] : ["--ro-bind", "/dev/null", target] };
    }),
  ];
  return [
    ...steps.sort((a, b) => a.target.length - b.target.length).flatMap(({ args }) => args),
    ...covers.filter(({ isFolder }) => isFolder).flatMap(({ target }) => ["--remount-ro", target]),
  ];
}
