import { TuskError } from "../../../platform/errors.ts";
import { requireText } from "../../../platform/text/text.ts";
import type { ConfigFile } from "../../config/schema.ts";
import { configuredValue } from "../../config/settings.ts";
import type { Project } from "../../store/project.ts";
import { requireTask } from "../task.ts";
import { RUNNABLE_TYPES } from "./criterion.ts";

export interface NewCriterion {
  text: string;
  /** `manual` unless given. */
  type?: string;
  spec?: string | null;
  source?: string;
  /** Its spec came from outside, such as an issue or an import, and may run only in the sandbox. */
  untrusted?: boolean;
}

export type CheckedCriterion = NewCriterion & { type: string; spec: string | null };

/** The draft with its type spelt as in the config. Refuses one that could never be verified. */
export function checkedCriterion(config: ConfigFile, draft: NewCriterion): CheckedCriterion {
  requireText(draft.text, "criterion");
  const type = configuredValue(config, "criterion_types", draft.type ?? "manual");
  const spec = draft.spec?.trim() ? draft.spec : null;
  if (RUNNABLE_TYPES.includes(type) && spec === null) {
    const hint = type === "file" ? "Give a glob that must match a file." : "Give a shell command that must exit 0.";
    throw new TuskError("invalid", `A ${type} criterion needs a spec.`, { hint });
  }
  return { ...draft, type, spec };
}

/** Stores a criterion and returns its id. */
export function addCriterion({ db, config }: Project, taskId: number, draft: NewCriterion): number {
  const { text, type, spec, source, untrusted } = checkedCriterion(config, draft);
  return db.write(() => {
    requireTask(db, taskId);
    const columns = { task_id: taskId, criterion: text, criterion_type: type, verification_spec: spec, source };
    return db.insert("acceptance_criteria", { ...columns, is_untrusted: untrusted ? 1 : 0 });
  });
}
