import { isAbsolute, resolve } from "node:path";
import type { Host } from "../commands/context.ts";
import { TuskError } from "../platform/errors.ts";
import { isDirectory } from "../platform/fs/files.ts";
import { asTyped, type Mention } from "../platform/text/phrase.ts";
import { shellQuote } from "../platform/text/shell-quote.ts";
import { OUTPUT_FLAGS } from "./route.ts";

/** Takes each `-C DIR` from in front of the command. As in git, a later one is relative to the one before. */
export function takeDirectories(words: readonly string[]): { directories: string[]; argv: string[] } {
  const directories: string[] = [];
  const argv = [...words];
  for (let at = 0; argv[at] === "-C" || OUTPUT_FLAGS.includes(argv[at] ?? "");) {
    if (argv[at] !== "-C") at++;
    else {
      const [, directory] = argv.splice(at, 2);
      if (directory === undefined) {
        throw new TuskError("usage", "-C needs a folder.", { hint: "Write: -C DIR COMMAND" });
      }
      directories.push(directory);
    }
  }
  return { directories, argv };
}

/** The host as if tusk had been started in `directory`. A command that a hint names gets the same `-C`. */
export function movedTo(host: Host, directory: string): Host {
  // git takes an empty one for "stay here". In a script it is a variable that was never set, so it is refused.
  const path = isAbsolute(directory) ? directory : resolve(host.cwd, directory);
  if (directory === "" || !isDirectory(path)) {
    throw new TuskError("usage", `Cannot run in ${JSON.stringify(directory)}: there is no such folder.`, {
      hint: "Check the path after -C. A task's worktree is removed when the task is finished.",
    });
  }
  const cwd = Deno.realPathSync(path);
  const wordMention = (mention: Mention): string => {
    const isElsewhere = "command" in mention && isDirectory(cwd);
    return asTyped(isElsewhere ? { ...mention, command: `-C ${shellQuote(cwd)} ${mention.command}` } : mention);
  };
  return Object.create(host, {
    cwd: { value: cwd },
    startingCwd: { value: host.startingCwd ?? host.cwd },
    wordMention: { value: wordMention },
  });
}
