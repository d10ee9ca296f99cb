import { readTextChunks } from "../../../platform/fs/text-file.ts";
import { isJsonObject, type JsonObject } from "../../../platform/text/json.ts";
import { StringClipper } from "./clip-strings.ts";

/** A line longer than this has its long strings clipped. */
const LONG_LINE = 64 * 1024;
/** A line that is still longer than this after clipping is given up on. */
const LONGEST_LINE = 2 * 1024 * 1024;

/** The objects in a JSON Lines file, read in bounded memory. Any other line is skipped. */
export function* jsonLines(path: string, onOversized: () => void = () => {}): Generator<JsonObject> {
  let line = new Line();
  for (const text of textChunks(path)) {
    let start = 0;
    for (let end = text.indexOf("\n"); end !== -1; end = text.indexOf("\n", start)) {
      line.add(text.slice(start, end));
      if (line.isOversized) onOversized();
      const value = line.parse();
      if (value) yield value;
      line = new Line();
      start = end + 1;
    }
    line.add(text.slice(start));
  }
}

/** The file's text, every line ending in LF. */
function* textChunks(path: string): Generator<string> {
  for (const text of readTextChunks(path)) yield text.replaceAll("\r", "\n");
  yield "\n";
}

class Line {
  isOversized = false;
  #text = "";
  #clipper: StringClipper | undefined;

  add(piece: string): void {
    if (this.isOversized) return;
    this.#text += this.#clipper ? this.#clipper.push(piece) : piece;
    if (!this.#clipper && this.#text.length > LONG_LINE) {
      this.#clipper = new StringClipper();
      this.#text = this.#clipper.push(this.#text);
    }
    if (this.#text.length > LONGEST_LINE) {
      this.isOversized = true;
      this.#text = "";
    }
  }

  parse(): JsonObject | null {
    // Looking first is much cheaper than a syntax error for each line of a file that is no transcript.
    if (!this.#text.trimStart().startsWith("{")) return null;
    try {
      const value: unknown = JSON.parse(this.#text);
      return isJsonObject(value) ? value : null;
    } catch {
      return null;
    }
  }
}
