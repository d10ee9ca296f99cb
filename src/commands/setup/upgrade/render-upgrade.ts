import type { UpgradeOutcome } from "../../../core/setup/upgrade/upgrade.ts";
import { oneLine } from "../../../platform/text/terminal-text.ts";
import { plural } from "../../../platform/text/text.ts";

export function renderUpgrade(outcome: UpgradeOutcome): string {
  return [heading(outcome), ...actionLines(outcome), ...looseEndLines(outcome), ...closingLines(outcome)].map(oneLine)
    .join("\n");
}

function heading({ root, version, changed, dry_run, from_python }: UpgradeOutcome): string {
  if (!changed) return `${root} is up to date with tusk ${version}; nothing changed.`;
  const origin = from_python ? " from the Python tusk" : "";
  return `${dry_run ? "Would upgrade" : "Upgraded"} ${root}${origin} to tusk ${version}`;
}

function actionLines({ database: { from, to }, files, kept }: UpgradeOutcome): string[] {
  const line = (action: string, subject: string): string => `  ${action.padEnd(8)}  ${subject}`;
  const lines: string[] = [];
  if (from === null) lines.push(line("created", "the database"));
  else if (from !== to) lines.push(line("migrated", `the database, from schema version ${from} to ${to}`));
  for (const [action, changes] of Map.groupBy(files, (file) => file.action)) {
    lines.push(...byFolder(changes.map(({ path }) => path)).map((subject) => line(action, subject)));
  }
  // Set-up's reasons end in its own advice; --force is the shorter way here.
  return [...lines, ...kept.map(({ path, reason }) => line("kept", `${path} (${reason.split(";")[0]})`))];
}

function looseEndLines({ dropped_skills: skills, outdated_worktrees: worktrees }: UpgradeOutcome): string[] {
  const lines = worktrees.map((path) =>
    `${path} still has the Python tusk's skills. Merge or rebase the upgrade into it.`
  );
  if (skills.length > 0) lines.unshift(`These skills get no successor, and go to the backup: ${skills.join(", ")}`);
  return lines.length > 0 ? ["", ...lines] : [];
}

function closingLines({ backup, commit, uncommitted, kept, dry_run, from_python }: UpgradeOutcome): string[] {
  const lines: string[] = [];
  if (backup) lines.push(`The old files ${dry_run ? "would be saved" : "are"} in ${backup}/`);
  if (commit) lines.push(`Committed as ${commit}.`);
  for (const [reason, files] of Map.groupBy(uncommitted, (file) => file.reason)) {
    lines.push(`Not committed (${reason}): ${byFolder(files.map(({ path }) => path)).join(", ")}`);
  }
  if (kept.length > 0) lines.push("To replace edited files, after a backup: tusk upgrade --force");
  if (dry_run) lines.push("Nothing was written.");
  else if (from_python) lines.push("Restart your agent: a running session still has the old program on its PATH.");
  return lines.length > 0 ? ["", ...lines] : [];
}

/** More than three files under one folder, such as `.claude/skills/`, are counted instead of named. */
function byFolder(paths: readonly string[]): string[] {
  const groups = Map.groupBy(paths, (path) => /^[^/]+\/[^/]+\//.exec(path)?.[0] ?? path);
  return [...groups].flatMap(([folder, members]) => {
    return members.length > 3 ? `${plural(members.length, "file")} in ${folder}` : members;
  });
}
