import { dirname, join } from "node:path";
import * as z from "zod/mini";
import { TuskError } from "../../../platform/errors.ts";
import { exists } from "../../../platform/fs/files.ts";
import { isProjectPath } from "../../../platform/fs/locations.ts";
import { readTextIfPresent, splitLines } from "../../../platform/fs/text-file.ts";
import { parseJson } from "../../../platform/text/json.ts";
import { requireValid } from "../../../platform/text/validation.ts";
import { VERSION } from "../../../platform/version.ts";
import { AGENT_NAMES } from "../../agents/agents.ts";
import type { Plan } from "./plan.ts";

const hashes = z.record(z.string(), z.string());

export const SETTINGS_RECORD = z.object({
  rules: z.array(z.string()),
  /** By command. */
  hooks: z.array(z.string()),
  /** See `Containers`. */
  containers: z.record(z.string(), z.nullable(z.string().check(z.regex(/^[ \t\r\n]*$/)))),
});

export type SettingsRecord = z.output<typeof SETTINGS_RECORD>;

const MANIFEST = z.looseObject({
  /** The release that last changed what is installed. */
  version: z.string(),
  /** The agents that the user named. Without it they are looked for on every run. */
  agents: z.optional(z.array(z.enum(AGENT_NAMES))),
  /** Each skill file as tusk wrote it, by path. */
  skills: hashes,
  /** The guidance block as tusk wrote it, by the path of the file that holds it. */
  guidance: hashes,
  /** Files that tusk shares with the user and that did not exist before it. */
  created: z.array(z.string()),
  /** Folders that did not exist before tusk. */
  folders: z._default(z.array(z.string()), () => []),
  /** The lines added to each ignore file, by its path. */
  ignored: z._default(z.record(z.string(), z.array(z.string())), () => ({})),
  /** The entries added to each settings file, by its path. Those that the user already had are not among them. */
  settings: z._default(z.record(z.string(), SETTINGS_RECORD), () => ({})),
});

/** What tusk installed in a project. It is committed, so that every clone can tell an edited file from an old one. */
export type Manifest = z.output<typeof MANIFEST>;

export function manifestPath(root: string): string {
  return join(root, "tusk", "installed.json");
}

export async function readManifest(root: string): Promise<Manifest> {
  const path = manifestPath(root);
  const text = readTextIfPresent(path);
  if (text === null) {
    return { version: VERSION, skills: {}, guidance: {}, created: [], folders: [], ignored: {}, settings: {} };
  }
  const hint = "Restore it from git, or delete it: tusk then treats every skill that differs from its own as yours.";
  const value = await parseJson(text, path).catch((cause: TuskError) => {
    throw new TuskError("invalid", cause.message, { hint, cause });
  });
  return requireValid(MANIFEST, value, path, hint);
}

/** To be called before writing a file that tusk shares with the user. */
export function noteCreated(plan: Plan, manifest: Manifest, path: string): void {
  if (!plan.has(path) && !manifest.created.includes(plan.shown(path))) manifest.created.push(plan.shown(path));
}

function noteFolders(plan: Plan, manifest: Manifest): void {
  const folders = new Set(manifest.folders);
  for (const path of [...plan.changes.map((change) => change.path), manifestPath(plan.root)]) {
    for (let folder = dirname(path); !exists(folder); folder = dirname(folder)) {
      if (isProjectPath(plan.root, folder)) folders.add(plan.shown(folder));
    }
  }
  manifest.folders = [...folders].sort();
}

/** Comes last in a plan, since it also notes the folders that the plan makes. */
export function planManifest(plan: Plan, before: Manifest, after: Manifest): void {
  if (plan.changes.length > 0) noteFolders(plan, after);
  if (JSON.stringify(before) === JSON.stringify(after)) return;
  const version = isFromNewerRelease(before) ? before.version : VERSION;
  plan.write(manifestPath(plan.root), `${JSON.stringify({ ...after, version }, null, 2)}\n`);
}

export function isFromNewerRelease({ version }: Manifest): boolean {
  return version.localeCompare(VERSION, "en", { numeric: true }) > 0;
}

/** Identifies a text whatever its line ends, since git changes those on checkout. */
export async function contentHash(text: string): Promise<string> {
  const digest = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(splitLines(text).join("\n")));
  return Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, "0")).join("");
}
