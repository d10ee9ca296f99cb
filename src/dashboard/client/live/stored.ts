// What must outlast a closed panel or a reload of the tab: texts that are not saved yet, and the changes to undo.
import { useState } from "preact/hooks";
import { usePage } from "../context.ts";

/** Stands in where the browser's storage is switched off or full. */
const inMemory = new Map<string, unknown>();

export function readStored<Value>(key: string): Value | null {
  try {
    return inMemory.has(key) ? inMemory.get(key) as Value : JSON.parse(sessionStorage.getItem(key) ?? "null");
  } catch {
    return null;
  }
}

export function store(key: string, value: unknown): void {
  inMemory.set(key, value);
  try {
    sessionStorage.setItem(key, JSON.stringify(value));
  } catch {
    // It lasts as long as the page, then.
  }
}

/** As `useState`, for what the user has typed. Null is no draft. */
export function useDraft<Draft>(name: string): [Draft | null, (draft: Draft | null) => void] {
  const key = `draft ${usePage().backlog.summary.project} ${name}`;
  const [, showAgain] = useState({});
  return [readStored<Draft>(key), (draft) => {
    store(key, draft);
    showAgain({});
  }];
}
