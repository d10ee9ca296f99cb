import type { LibSource } from "./fetch.ts";

/** Libs that their author publishes for a project type of the same name. One enters a config only when it is chosen. */
export const KNOWN_LIBS: ReadonlyMap<string, Required<LibSource>> = new Map([
  ["python_service", { repo: "gioe/python-libs", ref: "main" }],
  ["ios_app", { repo: "gioe/ios-libs", ref: "main" }],
]);
