import { plural } from "../../platform/text/text.ts";
import type { Context } from "../context.ts";

export const LIMIT_FLAG = { type: "integer", min: 0, placeholder: "N", help: "Show only the best N tasks" } as const;

export function noteIfCut({ report }: Context, shown: number, total: number): void {
  if (shown < total) report.note(`Showing ${shown} of ${plural(total, "task")}. Leave out --limit to see all.`);
}
