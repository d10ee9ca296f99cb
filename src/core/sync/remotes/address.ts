import { basename } from "node:path";
import { TuskError } from "../../../platform/errors.ts";
import { Git } from "../../../platform/git.ts";
import { phrase, tusk } from "../../../platform/text/phrase.ts";
import { findUpstream } from "../../git/upstream.ts";
import { type Address, declaredBy, isPostgres, type SyncSettings } from "../state.ts";
import { withoutCredentials } from "./remote.ts";

export const DEFAULT_REF = "refs/tusk/data";

export interface Destination {
  address: Address;
  /** The config's section for it, with the defaults that teammates must agree on filled in. */
  settings: SyncSettings;
  /** Who will be able to read the tasks. */
  readers: string;
}

/** Checks the settings, and works out what they leave open. */
export async function findDestination(root: string, given: SyncSettings): Promise<Destination> {
  const git = new Git(root);
  if (given.remote !== undefined) requireSafe(given.remote);
  if (given.remote !== undefined && isPostgres(given.remote)) {
    const { remote, project = await projectName(git) } = given;
    const settings = { ...given, ref: undefined, project };
    const readers = `Anyone who can read the tables in ${remote}`;
    return { address: { remote, place: project, declared: declaredBy(settings) }, settings, readers };
  }

  const { remote = await projectRemote(git), ref = DEFAULT_REF } = given;
  if (!ref.startsWith("refs/") || await git.query(["check-ref-format", ref]) === null) {
    throw new TuskError("invalid", `${JSON.stringify(ref)} is not the full name of a git ref.`, {
      hint: `Write it like ${DEFAULT_REF} or refs/heads/tusk-data.`,
    });
  }
  const url = await git.query(["remote", "get-url", "--", remote]);
  if (url === null && !/[/:]/.test(remote)) {
    throw new TuskError("invalid", `This clone has no git remote named ${JSON.stringify(remote)}.`, {
      hint: phrase`Add it with \`git remote add\`, or give a URL: ${tusk("sync init", "--remote", "URL")}`,
    });
  }
  const settings = { ...given, ref, project: undefined };
  const readers = `Anyone who can fetch from ${withoutCredentials(url ?? remote)}, which is everyone if it is public,`;
  return { address: { remote, place: ref, declared: declaredBy(settings) }, settings, readers };
}

/** No error repeats the URL. */
function requireSafe(remote: string): void {
  if (/:\/\/[^/@:]*:[^@]*@|password=|^https?:\/\/[^/]*@/i.test(remote)) {
    throw new TuskError("invalid", "The remote's URL holds credentials, and the config is no place for those.", {
      hint: isPostgres(remote)
        ? "Leave the password out, and put it in PGPASSWORD or ~/.pgpass."
        : "Leave them out, and let git's credential helper supply them.",
    });
  }
  // git would take the first for an option, and start a program for the second.
  if (/^-|^[\w+.-]*::|^\s*$|\p{Cc}/u.test(remote)) {
    throw new TuskError("invalid", "The remote must be the name of a git remote, a URL or a path.", {
      hint: "For a transport helper, add a git remote and give its name.",
    });
  }
}

async function projectRemote(git: Git): Promise<string> {
  const { remote } = await findUpstream(git);
  if (remote !== null) return remote;
  throw new TuskError("refused", "This repository has no git remote to share the tasks through.", {
    hint: phrase`Add one with \`git remote add\`, or name a place: ${tusk("sync init", "--remote", "URL")}`,
  });
}

/** The first commit is the same in every clone, and differs between projects. */
async function projectName(git: Git): Promise<string> {
  const first = await git.query(["rev-list", "--max-parents=0", "--first-parent", "HEAD", "--"]);
  return first?.slice(0, 12) || basename(git.cwd);
}
