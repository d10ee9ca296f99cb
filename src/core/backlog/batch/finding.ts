import type { Message } from "../../../platform/text/phrase.ts";

/** Something that the author of a batch should know about one task. All but `duplicate` refuse the batch. */
export interface Finding {
  code: "invalid" | "too_long" | "destructive" | "ambiguous_link" | "cycle" | "duplicate";
  field: string;
  /** The place within the field, as in `criteria[1].spec`. A batch's report leaves it out. */
  path?: string;
  message: string;
  hint?: Message;
  /** For `ambiguous_link`: the ids to choose from. */
  candidates?: number[];
}

export function refusesBatch(finding: Finding): boolean {
  return finding.code !== "duplicate";
}

export function invalid(field: string, message: string, hint?: Message): Finding {
  return { code: "invalid", field, message, hint };
}
