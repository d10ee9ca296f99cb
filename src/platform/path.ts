// The common functions of `node:path`, with the same answers. That module loads `node:assert` and `node:util` too,
// which adds a quarter to Deno's start. Sources import `node:path`; the bundler puts this in its place.

const SEGMENT_AND_SLASHES_AT_END = /([^/]*)\/*$/;

function withoutDots(path: string): string {
  const isAbsolute = path.startsWith("/");
  const kept: string[] = [];
  for (const segment of path.split("/")) {
    if (segment === "" || segment === ".") continue;
    if (segment !== "..") kept.push(segment);
    else if (kept.length > 0 && kept.at(-1) !== "..") kept.pop();
    else if (!isAbsolute) kept.push(segment);
  }
  return isAbsolute ? `/${kept.join("/")}` : kept.join("/") || ".";
}

function resolveSegments(path: string): string[] {
  return posix.resolve(path).split("/").filter((segment) => segment !== "");
}

export const posix = {
  sep: "/",
  delimiter: ":",

  isAbsolute(path: string): boolean {
    return path.startsWith("/");
  },

  normalize(path: string): string {
    const plain = withoutDots(path);
    return path.endsWith("/") && plain !== "/" ? `${plain}/` : plain;
  },

  join(...parts: string[]): string {
    return posix.normalize(parts.filter((part) => part !== "").join("/"));
  },

  resolve(...parts: string[]): string {
    const start = parts.findLastIndex((part) => part.startsWith("/"));
    return withoutDots((start === -1 ? [Deno.cwd(), ...parts] : parts.slice(start)).join("/"));
  },

  dirname(path: string): string {
    const folder = path.replace(SEGMENT_AND_SLASHES_AT_END, "");
    if (folder === "") return path.startsWith("/") ? "/" : ".";
    return folder === "/" || folder === "//" ? folder : folder.slice(0, -1);
  },

  relative(from: string, to: string): string {
    const [source, target] = [resolveSegments(from), resolveSegments(to)];
    let shared = 0;
    while (shared < source.length && source[shared] === target[shared]) shared++;
    return [...source.slice(shared).fill(".."), ...target.slice(shared)].join("/");
  },

  basename(path: string, suffix = ""): string {
    if (path === suffix) return "";
    const name = SEGMENT_AND_SLASHES_AT_END.exec(path)?.[1] ?? "";
    return name !== suffix && name.endsWith(suffix) ? name.slice(0, name.length - suffix.length) : name;
  },
};

export const { basename, delimiter, dirname, isAbsolute, join, normalize, relative, resolve, sep }: typeof posix =
  Deno.build.os === "windows" ? globalThis.process.getBuiltinModule("node:path") : posix;
