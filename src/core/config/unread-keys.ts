import { valueAt } from "./key-path.ts";

/** Keys of the Python tusk that are valid here and do nothing, each with what that tusk writes by default. */
const UNREAD_KEYS: Readonly<Record<string, unknown>> = {
  baseline_min_sample_size: 10,
  init_intent: null,
  "retro.auto_apply": false,
  "retro.auto_apply_max_chars": 200,
  "scope.sparse_always_include": ["bin/tusk", "tests/conftest.py"],
  "scope.sparse_always_cone": [],
};

export const UNREAD_KEY_NAMES: readonly string[] = Object.keys(UNREAD_KEYS);

export function unreadKeyWarnings(config: unknown): string[] {
  const isSet = (key: string): boolean => {
    const value = valueAt(config, key.split("."));
    return value !== undefined && JSON.stringify(value) !== JSON.stringify(UNREAD_KEYS[key]);
  };
  return UNREAD_KEY_NAMES.filter(isSet).map((key) => `${key} is set, but nothing in tusk reads it.`);
}
