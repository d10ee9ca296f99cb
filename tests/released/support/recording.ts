import { join } from "node:path";
import type { Answer } from "../scenario/player.ts";
import type { DeclaredCommand } from "./declarations.ts";
import type { publicColumns } from "./schema.ts";
import type { Schema } from "./tool-breaks.ts";

/** Holds one folder for each release, named for its version. */
export const RECORDINGS = join(import.meta.dirname as string, "../recordings");

export interface HistoryStep {
  id: number;
  changes: {
    table: string;
    action: "insert" | "update" | "delete";
    task_id: number;
    row_id: number;
    fields: Record<string, { old: unknown; new: unknown }>;
  }[];
}

/** The files of a release's folder. */
export interface Recording {
  "release.json": { version: string; commit: string; schema: Record<string, string> };
  "commands.json": Record<string, DeclaredCommand>;
  "tools.json": Record<string, Schema>;
  "columns.json": ReturnType<typeof publicColumns>;
  "answers.json": Record<string, Answer>;
  /** These four are what the scenario left. */
  "database.sql": string;
  "config.json": Record<string, unknown>;
  "export.jsonl": string;
  "history.json": HistoryStep[];
  /** A project after `tusk init`. Files with the same text share an entry. */
  "project.json": { paths: string[]; text: string }[];
}

export class Release {
  constructor(readonly version: string) {}

  read<Name extends keyof Recording>(name: Name): Recording[Name] {
    const text = Deno.readTextFileSync(join(RECORDINGS, this.version, name));
    return name.endsWith(".json") ? JSON.parse(text) : text as Recording[Name];
  }
}

export function releases() {
  const folders = Array.from(Deno.readDirSync(RECORDINGS)).filter(({ isDirectory }) => isDirectory);
  if (folders.length === 0) throw new Error(`${RECORDINGS} holds no release.`);
  return folders.map(({ name }) => name).sort().map((version) => new Release(version));
}
