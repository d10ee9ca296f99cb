import { type Node, parseTree } from "jsonc-parser";

/**
 * The text of a JSON object with the value at `path` replaced, added, or removed when `value` is undefined.
 * Every other character stays. jsonc-parser's own `modify` would lay out the neighbouring keys afresh.
 */
export function editJson(text: string, path: readonly string[], value: unknown): string {
  let node = parseTree(text);
  for (const [depth, key] of path.entries()) {
    if (node === undefined) break;
    const nested = (from: number): unknown => path.slice(from).reduceRight((inner, name) => ({ [name]: inner }), value);
    if (node.type !== "object") return value === undefined ? text : replaceValue(text, node, nested(depth));
    // Of a repeated key, the last one counts.
    const property = node.children?.findLast((child) => child.children?.[0]?.value === key);
    if (!property) return value === undefined ? text : addProperty(text, node, key, nested(depth + 1));
    if (value === undefined && depth === path.length - 1) {
      return editJson(removeProperty(text, node, property), path, undefined);
    }
    node = property.children?.[1];
  }
  return node ? replaceValue(text, node, value) : text;
}

function replaceValue(text: string, node: Node, value: unknown): string {
  const wasOneLine = Boolean(node.children?.length) && isOneLine(text.slice(node.offset, endOf(node)));
  const written = wasOneLine ? onOneLine(value) : laidOut(text, node, value);
  return text.slice(0, node.offset) + written + text.slice(endOf(node));
}

function addProperty(text: string, object: Node, key: string, value: unknown): string {
  const last = object.children?.at(-1);
  if (!last) return replaceValue(text, object, { [key]: value });
  const gap = text.slice(text.slice(0, last.offset).trimEnd().length, last.offset);
  const name = JSON.stringify(key);
  const added = isOneLine(gap) ? ` ${name}: ${onOneLine(value)}` : `${gap}${name}: ${laidOut(text, last, value)}`;
  return `${text.slice(0, endOf(last))},${added}${text.slice(endOf(last))}`;
}

function removeProperty(text: string, object: Node, property: Node): string {
  const siblings = object.children ?? [];
  const index = siblings.indexOf(property);
  const [previous, next] = [siblings[index - 1], siblings[index + 1]];
  if (previous) return text.slice(0, endOf(previous)) + text.slice(endOf(property));
  if (next) return text.slice(0, property.offset) + text.slice(next.offset);
  return `${text.slice(0, object.offset)}{}${text.slice(endOf(object))}`;
}

/** A value in the file's own indentation and line ends, to stand on the line where `at` starts. */
function laidOut(text: string, at: Node, value: unknown): string {
  if (at.parent && isOneLine(text.trim())) return onOneLine(value);
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ";
  const newline = /\r\n|\n|\r/.exec(text)?.[0] ?? "\n";
  const line = text.slice(0, at.offset).split(/[\r\n]/).at(-1) ?? "";
  const margin = /^[ \t]*/.exec(line)?.[0] ?? "";
  return JSON.stringify(value, null, indent).replaceAll("\n", newline + margin);
}

function onOneLine(value: unknown): string {
  return JSON.stringify(value, null, 1).replace(/,\n */g, ", ").replace(/\n */g, "");
}

function isOneLine(text: string): boolean {
  return !/[\r\n]/.test(text);
}

function endOf(node: Node): number {
  return node.offset + node.length;
}
