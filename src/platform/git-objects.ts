// Reads and writes commits in git's object store alone: no index and no work tree.
import { type Git, splitRecords } from "./git.ts";
import type { ProcessResult } from "./process.ts";

export interface NewCommit {
  /** Is made to point at the commit, whatever it pointed at before. */
  ref: string;
  parent: string | null;
  /** Texts by path. The parent's other files stay. No path may hold a line break or start with a quote. */
  files: ReadonlyMap<string, string>;
  message: string;
  /** `-c` options for git. */
  settings: readonly string[];
}

const NEWLINE = 0x0a;

/** The id of each file's blob, by path. */
export async function filesOf(git: Git, commit: string): Promise<Map<string, string>> {
  const records = await git.records(["ls-tree", "-r", "-z", "--full-tree", commit]);
  return new Map(records.flatMap((record) => {
    const [, blob, path] = /^\d+ blob (\w+)\t(.*)$/s.exec(record) ?? [];
    return blob && path ? [[path, blob]] : [];
  }));
}

/** As `filesOf`, for the files that differ, with null for one that is gone. Null when a commit is not here. */
export async function filesChangedBetween(
  git: Git,
  from: string,
  to: string,
): Promise<Map<string, string | null> | null> {
  const output = await git.query(["diff-tree", "-r", "-z", "--no-renames", "--end-of-options", from, to]);
  if (output === null) return null;
  const records = splitRecords(output);
  const files = new Map<string, string | null>();
  for (let at = 0; at < records.length; at += 2) {
    const [, mode, , blob] = records[at]?.split(" ") ?? [];
    files.set(records[at + 1] ?? "", mode?.startsWith("100") && blob ? blob : null);
  }
  return files;
}

/** The text of each blob, by its id. */
export async function readBlobs(git: Git, ids: readonly string[]): Promise<Map<string, string>> {
  const texts = new Map<string, string>();
  if (ids.length === 0) return texts;
  const decoder = new TextDecoder();
  let unread = new Uint8Array();
  // Each object is a line with its id, type and size, then its bytes and a line break. A missing one has no size.
  const onStdoutBytes = (chunk: Uint8Array): void => {
    const bytes = new Uint8Array(unread.length + chunk.length);
    bytes.set(unread);
    bytes.set(chunk, unread.length);
    unread = bytes;
    for (let start; (start = unread.indexOf(NEWLINE) + 1) > 0;) {
      const [id = "", , size] = decoder.decode(unread.subarray(0, start)).split(" ");
      const end = size === undefined ? start : start + Number(size) + 1;
      if (end > unread.length) return;
      if (size !== undefined) texts.set(id, decoder.decode(unread.subarray(start, end - 1)));
      unread = unread.subarray(end);
    }
  };
  await git.output(["cat-file", "--batch", "--buffer"], {
    input: `${ids.join("\n")}\n`,
    maxOutputBytes: 1000,
    onStdoutBytes,
  });
  return texts;
}

/** Makes an unsigned commit, as the user if git knows who that is. On success the output is its id. */
export async function commitFiles(
  git: Git,
  { ref, parent, files, message, settings }: NewCommit,
): Promise<ProcessResult> {
  const committer = await git.query(["var", "GIT_COMMITTER_IDENT"]) ??
    `tusk <tusk@localhost> ${Math.floor(Date.now() / 1000)} +0000`;
  const encoder = new TextEncoder();
  const data = (text: string): string => `data ${encoder.encode(text).length}\n${text}\n`;
  const input = [
    `commit ${ref}\nmark :1\ncommitter ${committer}\n${data(message)}`,
    parent === null ? "" : `from ${parent}\n`,
    ...files.entries().map(([path, text]) => `M 100644 inline ${path}\n${data(text)}`),
    "\nget-mark :1\ndone\n",
  ].join("");
  return await git.attempt([...settings, "fast-import", "--quiet", "--force", "--done"], {
    input,
    env: { LC_ALL: "C" },
  });
}
