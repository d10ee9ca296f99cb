import { isJsonObject } from "../../platform/text/json.ts";

/** The value that a path of keys leads to. Undefined when there is none. */
export function valueAt(root: unknown, path: readonly string[]): unknown {
  return path.reduce<unknown>((parent, key) => {
    return isJsonObject(parent) && Object.hasOwn(parent, key) ? parent[key] : undefined;
  }, root);
}
