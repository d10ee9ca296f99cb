import { type Database, quoteName, quoteText } from "../../platform/sqlite.ts";
import type { ConfigFile } from "../config/schema.ts";
import { allowedValues, type ListKey } from "../config/settings.ts";
import { appliedConfigText, recordAppliedConfig } from "./applied-config.ts";
import { deleteMeta, writeMeta } from "./meta.ts";
import type { Project } from "./project.ts";
import { TABLES } from "./tables/tables.ts";

export interface LimitedColumn {
  table: string;
  column: string;
  key: ListKey;
}

/** The columns whose values the config limits, for commands and raw SQL alike. */
export const LIMITED_COLUMNS: readonly LimitedColumn[] = [...TABLES].flatMap(([table, { columns }]) => {
  return Object.entries(columns).flatMap(([column, { limitedBy: key }]) => key ? [{ table, column, key }] : []);
});

const EVENTS = ["insert", "update"] as const;
const REOPENING_KEY = "reopening";
const TRANSITION_TRIGGER = "validate_status_transition";

const TRANSITION_TRIGGER_SQL = `
  CREATE TRIGGER ${TRANSITION_TRIGGER} BEFORE UPDATE OF status ON tasks
  WHEN NEW.status IS NOT OLD.status
    AND (OLD.status = 'Done' OR (OLD.status = 'In Progress' AND NEW.status = 'To Do'))
    AND NOT EXISTS (SELECT 1 FROM tusk_meta WHERE key = '${REOPENING_KEY}')
  BEGIN
    SELECT RAISE(ABORT, 'Invalid status transition: only tusk task-reopen moves a task back.');
  END`;

/** The names of all the triggers that a config can give rise to. Any other trigger is not ours to drop. */
export function validationTriggerNames(): string[] {
  const names = LIMITED_COLUMNS.flatMap((limited) => EVENTS.map((event) => triggerName(limited, event)));
  return [...names, TRANSITION_TRIGGER];
}

export function dropValidationTriggers(db: Database): void {
  for (const name of validationTriggerNames()) db.exec(`DROP TRIGGER IF EXISTS ${quoteName(name)}`);
}

/** Rebuilds the validation triggers from a valid config, all or nothing. `text` is the file it was parsed from. */
export function applyConfig(db: Database, config: ConfigFile, text: string): void {
  db.write(() => {
    dropValidationTriggers(db);
    for (const sql of wantedTriggers(config).values()) db.exec(sql);
    recordAppliedConfig(db, text);
  });
}

/** How the database's triggers differ from those that the config gives rise to, a line for each. */
export function triggerFaults(db: Database, config: ConfigFile): string[] {
  const wanted = wantedTriggers(config);
  return validationTriggerNames().flatMap((name) => {
    const stored = db.value<string>("SELECT sql FROM sqlite_schema WHERE type = 'trigger' AND name = ?", name);
    const sql = wanted.get(name)?.trim();
    if (stored === sql) return [];
    return `${name} is ${stored === undefined ? "missing" : sql === undefined ? "unexpected" : "outdated"}`;
  });
}

/** Rebuilds the triggers of a project that is open for writing, if anything has tampered with them. */
export function mendTriggers({ db, config, report }: Project): void {
  const faults = triggerFaults(db, config);
  if (faults.length === 0) return;
  applyConfig(db, config, appliedConfigText(db) ?? "");
  report.note(`Rebuilt the validation triggers: ${faults.join("; ")}.`);
}

/** Runs `work` with status allowed to move backwards. No other connection ever sees the rule lifted. */
export function whileReopening<T>(db: Database, work: () => T): T {
  return db.write(() => {
    writeMeta(db, REOPENING_KEY, "1");
    const result = work();
    deleteMeta(db, REOPENING_KEY);
    return result;
  });
}

/** Their statements by name, in the order to run them. */
function wantedTriggers(config: ConfigFile): Map<string, string> {
  // SQLite fires the newest trigger first, so an unknown status is reported as that, not as a bad move.
  const triggers = new Map([[TRANSITION_TRIGGER, TRANSITION_TRIGGER_SQL]]);
  for (const limited of LIMITED_COLUMNS) {
    const allowed = allowedValues(config, limited.key);
    if (allowed.length === 0) continue;
    for (const event of EVENTS) triggers.set(triggerName(limited, event), valueTriggerSql(limited, event, allowed));
  }
  return triggers;
}

function triggerName({ table, column }: LimitedColumn, event: string): string {
  return table === "tasks" ? `validate_${column}_${event}` : `validate_${table}_${column}_${event}`;
}

function valueTriggerSql(limited: LimitedColumn, event: typeof EVENTS[number], allowed: readonly string[]): string {
  const { table, column } = limited;
  const moment = event === "insert" ? "INSERT" : `UPDATE OF ${column}`;
  const message = `Invalid ${column}. Must be one of: ${allowed.join(", ")}`;
  return `
    CREATE TRIGGER ${triggerName(limited, event)} BEFORE ${moment} ON ${table}
    WHEN NEW.${column} NOT IN (${allowed.map(quoteText).join(", ")})
    BEGIN
      SELECT RAISE(ABORT, ${quoteText(message)});
    END`;
}

/**
 * Lifts the config's lists, the rule on status moves and the log of them: rows from elsewhere bring what their own
 * project allowed, and their own log. Call it in a transaction, so that no other connection sees them lifted.
 */
export function withoutRuleTriggers<T>(db: Database, work: () => T): T {
  const names = [...validationTriggerNames(), "log_task_status_transition"];
  return withoutTriggers(db, (name) => names.includes(name), work);
}

/** Runs `work` without the triggers whose names pass `isLifted`. Call it in a transaction. */
export function withoutTriggers<T>(db: Database, isLifted: (name: string) => boolean, work: () => T): T {
  const triggers = db
    .all<{ name: string; sql: string }>("SELECT name, sql FROM sqlite_schema WHERE type = 'trigger' ORDER BY rowid")
    .filter(({ name }) => isLifted(name));
  for (const { name } of triggers) db.exec(`DROP TRIGGER ${quoteName(name)}`);
  const result = work();
  for (const { sql } of triggers) db.exec(sql);
  return result;
}
