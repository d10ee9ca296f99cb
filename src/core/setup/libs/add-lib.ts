import { asTuskError, TuskError } from "../../../platform/errors.ts";
import type { GitHub } from "../../../platform/github/client.ts";
import { parseRepository, repositoryName } from "../../../platform/github/references.ts";
import { flag, phrase } from "../../../platform/text/phrase.ts";
import type { Project } from "../../store/project.ts";
import { changeConfig } from "../settings/change.ts";
import { DEFAULT_REF, type FetchedLib, fetchLib, type LibSource } from "./fetch.ts";
import { KNOWN_LIBS } from "./known-libs.ts";
import { libBoundary } from "./lib-boundary.ts";
import { type ManifestResult, writeManifestFiles } from "./manifest-files.ts";

export interface AddLibRequest {
  name: string;
  repo?: string;
  ref?: string;
  dryRun?: boolean;
}

export interface AddedLib {
  fetched: FetchedLib;
  /** Null when the lib has no files, or they could not be written. */
  files: ManifestResult | null;
  writeFailure?: TuskError;
}

/** Records a lib in the config, fetches its bootstrap and writes its files. The record stays if the rest fails. */
export async function addLib(project: Project, github: GitHub, request: AddLibRequest): Promise<AddedLib> {
  const { name, dryRun } = request;
  const source = sourceOf(project, github, request);
  const boundary = await libBoundary(project.paths);
  const changes = Object.entries(source).map(([key, value]) => ({ path: ["project_libs", name, key], value }));
  await changeConfig(project, changes, { dryRun });

  const fetched = await fetchLib(github, boundary, name, source);
  if (fetched.manifest_files.length === 0) return { fetched, files: null };
  try {
    return { fetched, files: writeManifestFiles(boundary, fetched.manifest_files, { dryRun, addOnly: true }) };
  } catch (error) {
    return { fetched, files: null, writeFailure: asTuskError(error) };
  }
}

/** Without a repository, a name means the project's own entry, pinned ref included, or else a built-in. */
function sourceOf({ config }: Project, github: GitHub, { name, repo, ref }: AddLibRequest): Required<LibSource> {
  if (!/^[\p{L}\p{N}][\p{L}\p{N}_.-]*$/u.test(name)) {
    const hint = phrase`Start with a letter or digit, and use only those and ._- as in: ${flag("lib")} ui_kit`;
    throw new TuskError("invalid", `Invalid lib name ${JSON.stringify(name)}.`, { hint });
  }
  if (ref !== undefined && !/^[^\s\p{Cc}~^:?*[\\]+$/u.test(ref)) {
    throw new TuskError("invalid", `Invalid ref ${JSON.stringify(ref)}.`, {
      hint: "Name a branch, a tag or a commit.",
    });
  }
  if (repo !== undefined) {
    return { repo: repositoryName(parseRepository(repo, github.address, "--repo")), ref: ref ?? DEFAULT_REF };
  }
  const known = new Map<string, LibSource>([...KNOWN_LIBS, ...Object.entries(config.project_libs ?? {})]);
  const entry = known.get(name);
  if (entry) return { repo: entry.repo, ref: ref ?? (entry.ref || DEFAULT_REF) };
  throw new TuskError("invalid", `Unknown lib ${JSON.stringify(name)}.`, {
    hint: phrase`Give its repository with ${flag("repo")} OWNER/REPO, or use one of: ${[...known.keys()].join(", ")}.`,
  });
}
