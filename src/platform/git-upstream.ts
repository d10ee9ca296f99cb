import { gitLinesSync } from "./git-sync.ts";

/** The default branch, and the remotes that git itself would use for it. */
export interface Upstream {
  branch: string;
  /** Where `git pull` on that branch reads. Null when there is none. */
  remote: string | null;
  /** Where `git push` writes. In a fork it may be another remote. */
  pushRemote: string | null;
}

export interface KnownUpstream extends Upstream {
  /** Whether the branch goes by its name alone, so that the remote may know better. */
  isGuess: boolean;
}

/** The git setting with which a user names the default branch. */
export const DEFAULT_BRANCH_SETTING = "tusk.defaultBranch";

const SETTINGS = String.raw`^(remote\.(.*\.url|pushdefault)|branch\..*\.(push)?remote|(init|tusk)\.defaultbranch)$`;
const USUAL_NAMES = ["main", "master"];
const RARER_NAMES = ["trunk", "default", "mainline", "develop"];

/** Works the upstream out from the repository alone, without the network. `told` is the branch that a remote named. */
export function knownUpstream(cwd: string, told?: string): KnownUpstream {
  const pairs = (args: string[]): Map<string, string> =>
    new Map(gitLinesSync(cwd, args).map((line) => [line.replace(/ .*/, ""), line.replace(/^\S+ ?/, "")]));
  const settings = pairs(["config", "--get-regexp", SETTINGS]);
  const refs = pairs(["for-each-ref", "--format=%(refname) %(symref)", "refs/heads", "refs/remotes"]);
  const remotes = [...settings.keys()].flatMap((key) => /^remote\.(.+)\.url$/.exec(key)?.[1] ?? []);
  const firstRemote = (...names: (string | undefined)[]): string | null =>
    names.find((name) => remotes.includes(name ?? "")) ?? null;
  const trackedBy = (branch: string): string | undefined => settings.get(`branch.${branch}.remote`);

  const usual = firstRemote("origin", remotes.length === 1 ? remotes[0] : undefined);
  const heads = [usual, ...remotes.filter((remote) => !usual && [...settings.values()].includes(remote))];
  const recorded = heads.map((remote) =>
    refs.get(`refs/remotes/${remote}/HEAD`)?.replace(`refs/remotes/${remote}/`, "")
  );
  const named = settings.get(DEFAULT_BRANCH_SETTING.toLowerCase()) || told || recorded.find(Boolean);
  const branch = named ?? guessBranch(cwd, refs, usual, settings.get("init.defaultbranch"));
  const remote = firstRemote(trackedBy(branch)) ?? usual;
  const pushRemote = firstRemote(settings.get(`branch.${branch}.pushremote`), settings.get("remote.pushdefault"));
  return { branch, remote, pushRemote: pushRemote ?? remote, isGuess: named === undefined };
}

function guessBranch(cwd: string, refs: ReadonlyMap<string, string>, remote: string | null, initial?: string): string {
  for (const names of [[...USUAL_NAMES, ...initial ? [initial] : []], RARER_NAMES]) {
    for (const prefix of ["refs/heads/", `refs/remotes/${remote}/`]) {
      const found = names.find((name) => refs.has(prefix + name));
      if (found !== undefined) return found;
    }
  }
  const local = [...refs.keys()].flatMap((ref) => /^refs\/heads\/(.+)/.exec(ref)?.[1] ?? []);
  if (local.length === 0) return gitLinesSync(cwd, ["symbolic-ref", "--quiet", "--short", "HEAD"])[0] ?? "main";
  const candidates = local.filter((name) => !name.startsWith("feature/"));
  if (candidates.length <= 1) return candidates[0] ?? "main";
  // The branch on which the repository's first commit was made.
  const births = gitLinesSync(cwd, ["log", "-g", "--grep-reflog=^commit (initial)", "--format=%gD", "--branches"]);
  const born = candidates.filter((name) => births.some((entry) => entry.replace(/^refs\/heads\/|@\{.*/g, "") === name));
  return born.length === 1 ? born[0] as string : "main";
}

export function remoteRef(remote: string, branch: string): string {
  return `refs/remotes/${remote}/${branch}`;
}

/** The default branch here, and as each of its remotes was last seen to have it. Some may not exist. */
export function defaultRefs({ branch, remote, pushRemote }: Upstream): string[] {
  const remotes = [...new Set([remote, pushRemote])].filter((name) => name !== null);
  return [`refs/heads/${branch}`, ...remotes.map((name) => remoteRef(name, branch))];
}
