import type { Project } from "../../store/project.ts";
import { type Address, isPostgres } from "../state.ts";
import type { Remote } from "./remote.ts";

const DEFAULT_TIMEOUT_SECONDS = 5;

/** Loads only the engine that the address needs. It connects when it is first used. */
export async function openRemote({ paths, config }: Project, { remote, place }: Address): Promise<Remote> {
  const timeoutSeconds = config.sync?.timeout_sec ?? DEFAULT_TIMEOUT_SECONDS;
  if (isPostgres(remote)) {
    const { PostgresRemote } = await import("./postgres-remote.ts");
    return new PostgresRemote(remote, place, timeoutSeconds);
  }
  const { GitRemote } = await import("./git-remote.ts");
  return new GitRemote(paths.root, remote, place, timeoutSeconds);
}
