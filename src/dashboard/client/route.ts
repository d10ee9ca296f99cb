const KEYS = [
  "view",
  "search",
  "priority",
  "domain",
  "assignee",
  "task_type",
  "label",
  "objective",
  "around",
  "finished",
  "task",
  // The form for a new task: "top", or the id of its parent.
  "add",
  "keys",
] as const;

/** All that the reader has chosen. It lives in the address, so reloading and going back keep it. Unset is "". */
export type Route = Record<typeof KEYS[number], string>;

export function currentRoute(): Route {
  const parameters = new URLSearchParams(location.hash.slice(1));
  return Object.fromEntries(KEYS.map((key) => [key, parameters.get(key) ?? ""])) as Route;
}

/** The address of the current route with some changes. */
export function addressOf(changes: Partial<Route>): string {
  const entries = Object.entries({ ...currentRoute(), ...changes });
  return `#${new URLSearchParams(entries.filter(([, value]) => value !== ""))}`;
}

/** `replace` keeps the change out of the browser's history. */
export function go(changes: Partial<Route>, { replace = false } = {}): void {
  history[replace ? "replaceState" : "pushState"](null, "", addressOf(changes));
  dispatchEvent(new PopStateEvent("popstate"));
}
