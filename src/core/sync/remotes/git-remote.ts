// Documents as files in the tree of one ref. A push without force is the compare-and-swap.
import { TuskError } from "../../../platform/errors.ts";
import { removeIfPresent } from "../../../platform/fs/files.ts";
import { splitLines } from "../../../platform/fs/text-file.ts";
import { commitFiles, filesChangedBetween, filesOf, readBlobs } from "../../../platform/git-objects.ts";
import { Git, NO_PROMPTS } from "../../../platform/git.ts";
import type { ProcessResult } from "../../../platform/process.ts";
import { phrase, tusk } from "../../../platform/text/phrase.ts";
import { plural } from "../../../platform/text/text.ts";
import { nameFor, taskIdOf } from "../document.ts";
import { type Changes, nothingStored, type Remote, UncertainPushError, withoutCredentials } from "./remote.ts";

const CACHE_REFS = "refs/tusk/cache";
const FETCH = [
  ...["fetch", "--progress", "--no-tags", "--no-prune", "--no-filter", "--refmap=", "--no-write-fetch-head"],
  ...["--no-recurse-submodules", "--no-auto-gc", "--no-write-commit-graph"],
];
const PUSH = [
  "push",
  "--progress",
  "--porcelain",
  "--no-verify",
  "--no-signed",
  "--no-follow-tags",
  "--recurse-submodules=no",
];
const NO_HOOKS = ["-c", "core.hooksPath=/dev/null"];

const LOST_RACE =
  /fetch first|non-fast-forward|failed to (update ref|lock)|cannot lock ref|incorrect old value|already exists/;
/** A race that is lost this often with no winner in sight is no race: a stale lock, say, or a push URL elsewhere. */
const MOST_LOSSES_TO_NOBODY = 5;
const LONGEST_PAUSE_IN_PUSHES = 16;
const REACH_HINT = phrase`Once \`git fetch\` and \`git push\` work without a prompt, run: ${tusk("sync")}`;

export class GitRemote implements Remote {
  readonly #git: Git;
  readonly #remote: string;
  readonly #ref: string;
  readonly #timeoutSeconds: number;
  /** Under it are this clone's two refs, which keep the objects from git's garbage collection. */
  readonly #localRefs: string;
  /** The parent of each push that lost. */
  readonly #losses: (string | null)[] = [];
  #pauseMs = 0;
  #hasPulled = false;

  constructor(root: string, remote: string, ref: string, timeoutSeconds: number) {
    this.#git = new Git(root);
    this.#remote = remote;
    this.#ref = ref;
    this.#timeoutSeconds = timeoutSeconds;
    this.#localRefs = `${CACHE_REFS}/${nameFor(`${remote} ${ref}`)}`;
  }

  async pull(since: string | null): Promise<Changes> {
    if (this.#pauseMs > 0) await new Promise((resolve) => setTimeout(resolve, this.#pauseMs));
    const fetched = `${this.#localRefs}/fetched`;
    const fetch = [...FETCH, "--", this.#remote, `+${this.#ref}:${fetched}`];
    const result = await pastStaleLock(() => this.#talk(fetch, this.#timeoutSeconds));
    this.#hasPulled = true;
    if (/couldn't find remote ref/i.test(result.stderr)) return nothingStored();
    if (result.code !== 0) {
      throw new TuskError("failed", `Could not reach ${this.#remote}: ${this.#reason(result)}.`, { hint: REACH_HINT });
    }

    const version = await this.#git.output(["rev-parse", "--verify", fetched]);
    if (version === since) return { version, documents: new Map(), isComplete: false };
    const changed = since === null ? null : await filesChangedBetween(this.#git, since, version);
    const files = [...changed ?? await filesOf(this.#git, version)].filter(([path]) => pathOf(nameOf(path)) === path);
    const texts = await readBlobs(this.#git, files.flatMap(([, blob]) => blob ?? []));
    const documents = new Map(files.map(([path, blob]) => [nameOf(path), texts.get(blob ?? "") ?? null]));
    return { version, documents, isComplete: changed === null };
  }

  async push(parent: string | null, documents: ReadonlyMap<string, string>): Promise<string | null> {
    const files = new Map(documents.entries().map(([name, text]) => [pathOf(name), text]));
    const message = `Update ${plural(files.size, "record")} [skip ci]\n`;
    const commit = { ref: `${this.#localRefs}/staged`, parent, files, message, settings: NO_HOOKS };
    const made = await pastStaleLock(() => commitFiles(this.#git, commit));
    // The database may have come from another clone, and so the parent may not be here yet.
    if (made.code !== 0 && !this.#hasPulled) return null;
    if (made.code !== 0) throw new TuskError("failed", `Could not make a commit of the tasks: ${this.#reason(made)}.`);

    const version = made.stdout.trim();
    // A host says nothing while it checks what it was sent.
    const seconds = this.#timeoutSeconds * (2 + files.size / 1000);
    const result = await this.#talk([...PUSH, "--", this.#remote, `${version}:${this.#ref}`], seconds);
    if (result.code === 0) return version;

    const verdict = /^!\t.*\t(\[(?:remote )?rejected\].*)$/m.exec(result.stdout)?.[1];
    if (verdict === undefined) {
      throw new UncertainPushError("failed", `Could not push to ${this.#remote}: ${this.#reason(result)}.`, {
        hint: REACH_HINT,
      });
    }
    this.#losses.push(parent);
    const hasWinner = this.#losses.filter((other) => other === parent).length < MOST_LOSSES_TO_NOBODY;
    if (!LOST_RACE.test(verdict) || !hasWinner) throw this.#refusal(verdict, result);
    const pushes = Math.min(2 ** this.#losses.length, LONGEST_PAUSE_IN_PUSHES);
    this.#pauseMs = Math.random() * pushes * Math.min(result.elapsedSeconds, 0.5) * 1000;
    return null;
  }

  [Symbol.asyncDispose](): Promise<void> {
    return Promise.resolve();
  }

  /** A large transfer may take as long as it needs, since git reports its progress. */
  #talk(args: readonly string[], timeoutSeconds: number): Promise<ProcessResult> {
    // A push to a remote that is set up as a mirror may name no ref.
    const isName = /^\w[\w./-]*$/.test(this.#remote);
    const settings = [...NO_HOOKS, ...isName ? ["-c", `remote.${this.#remote}.mirror=false`] : []];
    return this.#git.attempt([...settings, ...args], { timeoutSeconds, timesSilence: true, env: NO_PROMPTS });
  }

  #reason({ timedOut, stderr, code }: ProcessResult): string {
    if (timedOut) return "it did not answer in time (see sync.timeout_sec in the config)";
    const line = splitLines(stderr).find((line) => /^(fatal|error|ssh):|denied/i.test(line));
    return withoutCredentials(line ?? `git exited with status ${code}`).replace(/^(fatal|error): |[.\s]+$/g, "");
  }

  #refusal(verdict: string, { stderr }: ProcessResult): TuskError {
    const branch = phrase`If the host takes only branches: ${tusk("sync init", "--ref", "refs/heads/tusk-data")}`;
    return new TuskError("failed", `${this.#remote} refused the push to ${this.#ref}: ${verdict}.`, {
      details: splitLines(stderr).filter((line) => /^remote: \S/.test(line)).map((line) =>
        withoutCredentials(line.trim())
      ),
      hint: phrase`Check that you may push there. ${this.#ref.startsWith("refs/heads/") ? "" : branch}`,
    });
  }
}

/** Lets git's garbage collection take this repository's copy of the shared tasks. */
export async function forgetGitCache(root: string): Promise<void> {
  const git = new Git(root);
  const commands = await git.query(["for-each-ref", "--format=delete %(refname)", CACHE_REFS]);
  if (commands) await git.attempt([...NO_HOOKS, "update-ref", "--stdin"], { input: `${commands}\n` });
}

/** Only one process at a time uses this clone's two refs, so a lock on either was left by a git that was killed. */
async function pastStaleLock(run: () => Promise<ProcessResult>): Promise<ProcessResult> {
  const result = await run();
  const lock = /^error: .*Unable to create '(.*\/refs\/tusk\/cache\/\w+\/(?:fetched|staged)\.lock)'/m.exec(
    result.stderr,
  )?.[1];
  if (lock === undefined) return result;
  removeIfPresent(lock);
  return await run();
}

/** Task 12345 is `tasks/1/23/12345.json`. A change rewrites each folder above it, so none holds many entries. */
function pathOf(name: string): string {
  const id = taskIdOf(name);
  return id === null ? `${name}.json` : `tasks/${Math.trunc(id / 10_000)}/${Math.trunc(id / 100) % 100}/${id}.json`;
}

function nameOf(path: string): string {
  return path.replace(/^tasks\/.*\//, "tasks/").replace(/\.json$/, "");
}
