import { join } from "node:path";
import { messageOf } from "../../../platform/errors.ts";
import { decodeSource } from "../../../platform/fs/text-file.ts";
import { syntaxOf } from "./languages.ts";
import { listSourceFiles, type WalkOptions } from "./source-files.ts";

export interface Todo {
  file: string;
  line: number;
  text: string;
  keyword: string;
  priority: "High" | "Medium";
  task_type: "bug" | "feature";
}

const LARGEST_FILE_BYTES = 16 * 2 ** 20;
const SHORTEST_TEXT = 10;
const ANY_KEYWORD = /todo|fixme|hack|xxx/i;
/** Decoration, the keyword as a whole word (`TODO/FIXME` too, but not `todo.txt`), and a tag such as `(ana)`. */
const NOTE =
  /^[\s/*!#@<-]*(todo|fixme|hack|xxx)(?:\/(?:todo|fixme|hack|xxx))?(?![\p{L}\p{N}_]|[.'/]\p{L})(?:\([^)]*\)| \([^)]*\)(?=:))?[\s:–—-]*/iu;

/** The TODO, FIXME, HACK and XXX comments under `root`, by file and then line. */
export async function scanTodos(root: string, options: WalkOptions): Promise<Todo[]> {
  const files = await listSourceFiles(root, options);
  return files.flatMap((file) => {
    const source = readSource(root, file, options.warn);
    return source === null ? [] : findTodos(file, source);
  });
}

function readSource(root: string, file: string, warn: WalkOptions["warn"]): string | null {
  const path = join(root, file);
  try {
    const { isFile, size } = Deno.lstatSync(path);
    return isFile && size <= LARGEST_FILE_BYTES ? decodeSource(Deno.readFileSync(path)) : null;
  } catch (error) {
    warn(`Skipped ${file}, which could not be read: ${messageOf(error)}`);
    return null;
  }
}

/** The notes in one file's text, whose lines end in LF. */
export function findTodos(file: string, source: string): Todo[] {
  if (!ANY_KEYWORD.test(source)) return [];
  const todos: Todo[] = [];
  let firstLine = 1;
  let counted = 0;
  for (const { offset, opener, body } of syntaxOf(file, source)?.comments(source) ?? []) {
    if (!ANY_KEYWORD.test(body)) continue;
    for (; counted < offset; counted++) if (source[counted] === "\n") firstLine++;
    for (const [index, line] of body.split("\n").entries()) {
      // A second comment may follow the first on a line, as in `# noqa  # TODO: …`.
      const note = parseNote(line) ?? line.split(` ${opener} `).slice(1).map(parseNote).find(Boolean);
      if (note) todos.push({ file, line: firstLine + index, ...note });
    }
  }
  return todos;
}

function parseNote(comment: string): Omit<Todo, "file" | "line"> | undefined {
  const [start, word] = NOTE.exec(comment) ?? [];
  if (start === undefined || word === undefined) return undefined;
  const text = comment.slice(start.length).trimEnd().replace(/(?:\*\/|-->|\s\*{1,80})$/, "").trimEnd();
  if ([...text].length < SHORTEST_TEXT || !/\s/.test(text)) return undefined;
  const keyword = word.toUpperCase();
  return keyword === "FIXME" || keyword === "HACK"
    ? { text, keyword, priority: "High", task_type: "bug" }
    : { text, keyword, priority: "Medium", task_type: "feature" };
}
