import { join } from "node:path";
import * as z from "zod/mini";
import { TuskError } from "../../../platform/errors.ts";
import { isDirectory } from "../../../platform/fs/files.ts";
import { findInAnyCase } from "../../../platform/fs/locations.ts";
import { oneLine } from "../../../platform/text/terminal-text.ts";
import { requireValid } from "../../../platform/text/validation.ts";
import { type AgentName, AGENTS } from "../../agents/agents.ts";
import { Boundary, invalidPath } from "./boundary.ts";
import { WriteSet } from "./write-set.ts";

const folderSchema = z.object({ name: z.string(), purpose: z.nullish(z.string()), agent: z.nullish(z.string()) });

export type FolderSpec = z.output<typeof folderSchema>;

export interface ScaffoldResult {
  success: true;
  mode: AgentName;
  repo_root: string;
  created: { directory: string; stub: string; files: string[] }[];
  skipped: { directory: string; reason: string }[];
}

const KEEP_FILE = ".gitkeep";

/** Checks the shape of parsed JSON. `source` says where it came from. */
export function checkedScaffoldSpec(value: unknown, source: string): FolderSpec[] {
  const hint = 'Write it as [{"name": "web", "purpose": "Browser code", "agent": "frontend"}].';
  return requireValid(z.array(folderSchema), value, source, hint);
}

/** Makes each folder with a note for agents in it. A folder that is in use, or has a bad name, is skipped. */
export function scaffold(
  root: string,
  folders: readonly FolderSpec[],
  options: { mode?: AgentName; dryRun?: boolean } = {},
): ScaffoldResult {
  const boundary = new Boundary(root);
  const mode = options.mode ?? likelyAgent(boundary.root);
  const { guidanceFile } = AGENTS[mode];
  const result: ScaffoldResult = { success: true, mode, repo_root: boundary.root, created: [], skipped: [] };
  const writes = new WriteSet();
  const taken = new Set<string>();

  for (const folder of folders) {
    const directory = folder.name.trim().replace(/(?<=[^/])\/+$/, "");
    try {
      const place = boundary.locate(directory);
      if (taken.has(place)) throw new TuskError("refused", "It is in the spec twice.");
      const held = isDirectory(place) ? Array.from(Deno.readDirSync(place), ({ name }) => name) : [];
      if (held.some((name) => name !== KEEP_FILE)) throw new TuskError("refused", "It already holds files.");
      const files = [KEEP_FILE, guidanceFile].filter((name) => !held.includes(name));
      const obstacle = files.map((name) => writes.obstacleTo(join(place, name))).find(Boolean);
      if (obstacle) throw invalidPath(directory, obstacle);

      for (const name of files) {
        writes.set(join(place, name), new TextEncoder().encode(name === KEEP_FILE ? "" : stubText(directory, folder)));
      }
      taken.add(place);
      result.created.push({ directory, stub: `${directory}/${guidanceFile}`, files });
    } catch (error) {
      if (!(error instanceof TuskError)) throw error;
      result.skipped.push({ directory, reason: error.message });
    }
  }
  if (!options.dryRun) writes.apply();
  return result;
}

function likelyAgent(root: string): AgentName {
  const isCodex = !isDirectory(join(root, ".claude")) && findInAnyCase(join(root, AGENTS.codex.guidanceFile));
  return isCodex ? "codex" : "claude";
}

function stubText(directory: string, { purpose, agent }: FolderSpec): string {
  const paragraphs = [`# ${directory}/`, purpose?.trim() || "Say here what belongs in this folder."];
  if (agent?.trim()) paragraphs.push(`Assign tasks in this folder to the \`${oneLine(agent.trim())}\` agent.`);
  return `${paragraphs.join("\n\n")}\n`;
}
