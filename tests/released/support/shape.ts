/** The JSON types seen at each path, as `{"$.tasks[].id": "number", "$.tasks[].domain": "null|string"}`. */
export type Shape = Record<string, string>;

export function shapeOf(value: unknown): Shape {
  const seen = new Map<string, Set<string>>();
  const visit = (path: string, part: unknown) => {
    const type = part === null ? "null" : Array.isArray(part) ? "array" : typeof part;
    seen.set(path, (seen.get(path) ?? new Set<string>()).add(type));
    if (Array.isArray(part)) part.forEach((item) => visit(`${path}[]`, item));
    else if (type === "object") Object.entries(part as object).forEach(([key, item]) => visit(`${path}.${key}`, item));
  };
  if (value !== undefined) visit("$", value);
  return Object.fromEntries([...seen].map(([path, types]) => [path, [...types].sort().join("|")]));
}

/** The paths that are gone or hold another type. A path that was only ever null may hold anything. */
export function shapeBreaks(released: Shape, today: Shape): string[] {
  const withoutNull = (types: string) => types.split("|").filter((type) => type !== "null").join("|");
  return Object.entries(released).flatMap(([path, types]) => {
    const now = today[path];
    if (now === undefined) return [`${path} is gone`];
    return types === "null" || withoutNull(types) === withoutNull(now) ? [] : [`${path} was ${types}, and is ${now}`];
  });
}
