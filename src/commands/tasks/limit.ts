import { flag, phrase } from "../../platform/text/phrase.ts";
import { plural } from "../../platform/text/text.ts";
import type { Context } from "../context.ts";

export const LIMIT_FLAG = { type: "integer", min: 0, placeholder: "N", help: "Show only the best N tasks" } as const;

export function noteIfCut({ report }: Context, shown: number, total: number): void {
  if (shown < total) {
    report.note(phrase`Showing ${shown} of ${plural(total, "task")}. Raise ${flag("limit")} to see more.`);
  }
}
