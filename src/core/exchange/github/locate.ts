import { TuskError } from "../../../platform/errors.ts";
import { isCheckout } from "../../../platform/git-files.ts";
import { knownUpstream } from "../../../platform/git-upstream.ts";
import { Git } from "../../../platform/git.ts";
import type { GitHubAddress } from "../../../platform/github/address.ts";
import {
  type IssueLocation,
  parseIssueReference,
  parseRepository,
  type Repository,
} from "../../../platform/github/references.ts";
import { flag, phrase } from "../../../platform/text/phrase.ts";

/** Where to look for the repository when a reference names none. */
export interface Whereabouts {
  address: GitHubAddress;
  /** The value of `--repo`. */
  repo: string | undefined;
  checkout: string;
}

export async function locateIssue(reference: string, where: Whereabouts): Promise<IssueLocation> {
  const { repository, number } = parseIssueReference(reference, where.address);
  return { ...repository ?? await locateRepository(where), number };
}

export async function locateRepository({ address, repo, checkout }: Whereabouts): Promise<Repository> {
  if (repo !== undefined) return parseRepository(repo, address, "--repo");
  const remote = isCheckout(checkout) ? knownUpstream(checkout).remote : null;
  const origin = remote && await new Git(checkout).query(["remote", "get-url", remote]);
  if (origin !== null) return parseRepository(origin, address, `The ${remote} remote`);
  throw new TuskError("usage", "There is no origin remote to take the repository from.", {
    hint: phrase`Name it with ${flag("repo")} owner/name, or give the issue's URL.`,
  });
}
