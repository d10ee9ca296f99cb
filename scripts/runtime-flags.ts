import config from "../deno.json" with { type: "json" };

type Scope = boolean | string[];
type Permission = Scope | { allow?: Scope; deny?: Scope };

/**
 * V8 starts its young generation at 1 MB, and grows it to 64 MB and more under load. At a fixed size, a long list is
 * collected less often, and a long export takes less memory.
 */
const HEAP_FLAG = "--v8-flags=--min-semi-space-size=8,--max-semi-space-size=8";

/**
 * Deno's flags for the binary and the npm launcher. They run without a config file, so this is how they get the
 * `tusk` permission set of deno.json, as a run from source does.
 */
export function runtimeFlags(): string[] {
  const flags = Object.entries<Permission>(config.permissions.tusk).flatMap(([name, permission]) => {
    const isScope = typeof permission === "boolean" || Array.isArray(permission);
    const { allow, deny } = isScope ? { allow: permission, deny: false } : permission;
    return [...flagFor(`--allow-${name}`, allow), ...flagFor(`--deny-${name}`, deny)];
  });
  return [...flags, "--no-prompt", HEAP_FLAG];
}

function flagFor(flag: string, scope: Scope | undefined): string[] {
  if (!Array.isArray(scope)) return scope ? [flag] : [];
  return scope.length > 0 ? [`${flag}=${scope.join(",")}`] : [];
}
