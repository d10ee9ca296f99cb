import { TuskError } from "../../../platform/errors.ts";
import type { GitHub } from "../../../platform/github/client.ts";
import { GitHubError } from "../../../platform/github/failure.ts";
import { parseRepository } from "../../../platform/github/references.ts";
import type { ProjectPaths } from "../../config/paths.ts";
import type { ConfigFile } from "../../config/schema.ts";
import { BOOTSTRAP_FILE, type BootstrapTask, parseBootstrap } from "./bootstrap-file.ts";
import type { Boundary } from "./boundary.ts";
import { libBoundary } from "./lib-boundary.ts";
import type { ManifestEntry } from "./manifest-spec.ts";

export const DEFAULT_REF = "main";

export type LibSource = {
  repo: string;
  ref?: string;
};

/** A lib that failed has an `error`, and no tasks or files. */
export interface FetchedLib {
  name: string;
  repo: string;
  tasks: BootstrapTask[];
  manifest_files: ManifestEntry[];
  error: string | null;
}

/** The bootstrap of each lib, in the order given. It writes nothing, and one lib's failure spares the others. */
export async function fetchBootstraps(
  project: { paths: ProjectPaths; config: ConfigFile },
  github: GitHub,
  libs: Readonly<Record<string, LibSource>> = project.config.project_libs ?? {},
): Promise<FetchedLib[]> {
  const boundary = await libBoundary(project.paths);
  return await Promise.all(Object.entries(libs).map(([name, source]) => fetchLib(github, boundary, name, source)));
}

export async function fetchLib(github: GitHub, boundary: Boundary, name: string, lib: LibSource): Promise<FetchedLib> {
  const empty = { name, repo: lib.repo, tasks: [], manifest_files: [], error: null };
  let prefix = "";
  try {
    const repository = parseRepository(lib.repo, github.address, `project_libs.${name}.repo`);
    prefix = "invalid bootstrap: ";
    const text = await github.readFile(repository, BOOTSTRAP_FILE, lib.ref || DEFAULT_REF);
    const { tasks, manifest_files } = await parseBootstrap(text, boundary);
    return { ...empty, tasks, manifest_files: manifest_files ?? [] };
  } catch (error) {
    if (!(error instanceof TuskError)) throw error;
    return { ...empty, error: error instanceof GitHubError ? describeFailure(error) : prefix + error.message };
  }
}

function describeFailure({ status, message, hint }: GitHubError): string {
  return status === 404 ? `404: ${BOOTSTRAP_FILE} not found` : `${message} ${hint ?? ""}`.trim();
}
