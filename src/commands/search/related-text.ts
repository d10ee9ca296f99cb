import type { RelatedTask } from "../../core/search/related/related.ts";
import { oneLine } from "../../platform/text/terminal-text.ts";
import { shorten } from "../../platform/text/text.ts";

/** One candidate, as a line of another command's report. */
export function relatedLine({ id, score, summary }: RelatedTask): string {
  return oneLine(`related: TASK-${id} (${score.toFixed(3)}) ${shorten(summary, 80)}`);
}
