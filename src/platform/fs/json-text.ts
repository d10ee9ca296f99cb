import { type Node, parseTree } from "jsonc-parser";

export type JsonPath = readonly (string | number)[];

/**
 * Valid JSON, edited without touching any other character. jsonc-parser's own `modify` reformats the lines around an
 * edit, so its edits cannot be taken back exactly; here `remove` undoes `append`.
 */
export class JsonText {
  text: string;
  readonly #newline: string;
  /** One level of indentation. Undefined for a document that is written on one line. */
  readonly #indent: string | undefined;
  /** Whether a space follows a colon or a comma within a line. */
  readonly #isSpaced: boolean;
  #parsed: { text: string; tree: Node | undefined } | undefined;

  constructor(text: string) {
    this.text = text;
    this.#newline = /\r\n|\n|\r/.exec(text)?.[0] ?? "\n";
    const isCompact = /^\s*\{[^\r\n]*"[^\r\n]*\}\s*$/.test(text);
    this.#indent = isCompact ? undefined : /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ";
    this.#isSpaced = !isCompact || text.includes('": ');
  }

  get(path: JsonPath): unknown {
    const node = this.#find(path);
    return node && JSON.parse(this.text.slice(node.offset, endOf(node)));
  }

  /** Sets a property, making the objects that lead to it. An undefined `value` removes it, each time it occurs. */
  set(path: readonly string[], value: unknown): void {
    if (value === undefined) {
      while (this.#find(path)) this.remove(path);
      return;
    }
    const [node, parent, key] = [this.#find(path), path.slice(0, -1), path.at(-1)];
    if (node || key === undefined) this.#replace(node ?? this.#require(path), value);
    else if (this.#find(parent)?.type === "object") this.append(parent, value, key);
    else this.set(parent, { [key]: value });
  }

  /** The white space inside an empty array or object. Undefined for any other value. */
  blankIn(path: JsonPath): string | undefined {
    const node = this.#find(path);
    return node?.children?.length === 0 ? this.text.slice(node.offset + 1, endOf(node) - 1) : undefined;
  }

  /** Replaces everything between the brackets of an array or object. */
  setInside(path: JsonPath, inside: string): void {
    const node = this.#require(path);
    this.#splice(node.offset + 1, endOf(node) - 1, inside);
  }

  /** Adds a last element to an array, or with `key` a last property to an object, laid out like its neighbours. */
  append(path: JsonPath, value: unknown, key?: string): void {
    const container = this.#require(path);
    const last = container.children?.at(-1);
    if (last) {
      const before = this.text.slice(0, last.offset);
      const gap = before.slice(before.trimEnd().length);
      const margin = /[\r\n]([ \t]*)$/.exec(gap)?.[1];
      // A lone element has no comma to copy the spacing of.
      const space = container.children?.length === 1 && this.#isSpaced ? " " : gap;
      const lead = margin === undefined ? space : this.#newline + margin;
      return this.#splice(endOf(last), endOf(last), `,${lead}${this.#format(value, key, margin)}`);
    }
    if (this.#indent === undefined) return this.setInside(path, this.#format(value, key, undefined));
    const outer = this.#marginAt(container.offset);
    const inner = outer + this.#indent;
    this.setInside(path, this.#newline + inner + this.#format(value, key, inner) + this.#newline + outer);
  }

  /** Takes out an element or a property, with its comma. */
  remove(path: JsonPath): void {
    const node = this.#require(path);
    const member = node.parent?.type === "property" ? node.parent : node;
    const siblings = member.parent?.children ?? [];
    const index = siblings.indexOf(member);
    const [previous, next] = [siblings[index - 1], siblings[index + 1]];
    if (previous) this.#splice(endOf(previous), endOf(member), "");
    else if (next) this.#splice(member.offset, next.offset, "");
    else this.setInside(path.slice(0, -1), "");
  }

  /** A list or an object that stood on one line stays on one. */
  #replace(node: Node, value: unknown): void {
    const wasOneLine = Boolean(node.children?.length) && !/[\r\n]/.test(this.text.slice(node.offset, endOf(node)));
    const margin = wasOneLine || this.#indent === undefined ? undefined : this.#marginAt(node.offset);
    this.#splice(node.offset, endOf(node), this.#format(value, undefined, margin));
  }

  /** Without a `margin`, all on one line. */
  #format(value: unknown, key: string | undefined, margin: string | undefined): string {
    const space = this.#isSpaced ? " " : "";
    const label = key === undefined ? "" : `${JSON.stringify(key)}:${space}`;
    if (margin !== undefined) {
      return label + JSON.stringify(value, null, this.#indent).replaceAll("\n", this.#newline + margin);
    }
    return label + JSON.stringify(value, null, space).replace(/,\n */g, ", ").replace(/\n */g, "");
  }

  #marginAt(offset: number): string {
    const line = this.text.slice(0, offset).split(/[\r\n]/).at(-1) ?? "";
    return line.slice(0, line.length - line.trimStart().length);
  }

  #find(path: JsonPath): Node | undefined {
    if (this.#parsed?.text !== this.text) this.#parsed = { text: this.text, tree: parseTree(this.text) };
    let node = this.#parsed.tree;
    for (const step of path) {
      if (node?.type !== (typeof step === "number" ? "array" : "object")) return undefined;
      // Of two properties with one name, the last counts.
      node = typeof step === "number"
        ? node.children?.[step]
        : node.children?.findLast((property) => property.children?.[0]?.value === step)?.children?.[1];
    }
    return node;
  }

  #require(path: JsonPath): Node {
    const node = this.#find(path);
    if (node === undefined) throw new Error(`No JSON value at ${path.join(".")}`);
    return node;
  }

  #splice(start: number, end: number, replacement: string): void {
    this.text = this.text.slice(0, start) + replacement + this.text.slice(end);
  }
}

function endOf(node: Node): number {
  return node.offset + node.length;
}
