import { type LintRule, listRules } from "../../checks/lint/rules.ts";
import { allowedValues, type ListKey } from "../../config/settings.ts";
import type { Project } from "../../store/project.ts";
import { type Convention, listConventions } from "../knowledge/conventions.ts";
import type { Finding, Themes } from "./findings.ts";
import { findJots, type Jot } from "./jots.ts";

const MOST_JOTS = 100;
const FINDINGS_PER_THEME = 10;

/** What a retro weighs its findings against. Empty lists are left out, since an agent pays for each key. */
export interface Material {
  jots?: Pick<Jot, "category" | "note" | "file_hint">[];
  /** The newest findings of each recurring theme. */
  recurring?: Pick<Finding, "category" | "summary" | "action_taken">[];
  conventions?: Pick<Convention, "id" | "text" | "topics">[];
  lint_rules?: Pick<LintRule, "id" | "grep_pattern" | "file_glob" | "message">[];
  /** The values that a follow-up task may have. */
  allowed: Partial<Record<ListKey, readonly string[]>>;
}

export function retroMaterial({ db, config }: Project, taskId: number | null, { themes }: Themes): Material {
  const jots = taskId === null ? [] : findJots(db, { taskId }, MOST_JOTS).jots;
  const newest =
    "SELECT category, summary, action_taken FROM retro_findings WHERE category = ? ORDER BY id DESC LIMIT ?";
  const lists = ["priorities", "task_types", "complexity", "domains"] as const;
  return {
    ...withoutEmptyLists({
      jots: jots.map(({ category, note, file_hint }) => ({ category, note, file_hint })),
      recurring: themes.flatMap(({ theme }) => db.all<Finding>(newest, theme, FINDINGS_PER_THEME)),
      conventions: listConventions(db).map(({ id, text, topics }) => ({ id, text, topics })),
      lint_rules: listRules(db).map(({ id, grep_pattern, file_glob, message }) => ({
        id,
        grep_pattern,
        file_glob,
        message,
      })),
    }),
    allowed: withoutEmptyLists(Object.fromEntries(lists.map((key) => [key, allowedValues(config, key)]))),
  };
}

function withoutEmptyLists<Value extends object>(value: Value): Partial<Value> {
  const entries = Object.entries(value).filter(([, item]) => !Array.isArray(item) || item.length > 0);
  return Object.fromEntries(entries) as Partial<Value>;
}
