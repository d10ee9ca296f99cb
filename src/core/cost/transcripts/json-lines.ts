import { detectEncoding } from "../../../platform/fs/text-file.ts";
import { isJsonObject, type JsonObject } from "../../../platform/text/json.ts";
import { StringClipper } from "./clip-strings.ts";

const CHUNK_BYTES = 32 * 1024;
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

/** The file's text, every line ending in LF. Bytes that are not text, such as a torn character, become U+FFFD. */
function* textChunks(path: string): Generator<string> {
  using file = Deno.openSync(path);
  const buffer = new Uint8Array(CHUNK_BYTES);
  let decoder: TextDecoder | undefined;
  for (let size = file.readSync(buffer); size !== null; size = file.readSync(buffer)) {
    const bytes = buffer.subarray(0, size);
    decoder ??= new TextDecoder(detectEncoding(bytes));
    yield decoder.decode(bytes, { stream: true }).replaceAll("\r", "\n");
  }
  yield `${decoder?.decode() ?? ""}\n`;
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
