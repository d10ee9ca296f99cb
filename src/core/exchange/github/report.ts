import { TuskError } from "../../../platform/errors.ts";
import { flag, phrase } from "../../../platform/text/phrase.ts";
import { VERSION } from "../../../platform/version.ts";

export const DEFAULT_CLUSTER = "triage-needed";
export const AGENT_FOOTER = "_Drafted by a coding agent with the report-tusk-issue skill._";

const FEEDBACK_LABEL = "instance-feedback";
const PLACEHOLDER = "_Not given._";
const TASK_LINE = "- Originating tusk task:";

export interface ReportFields {
  title: string;
  cluster: string;
  context?: string;
  observed?: string;
  steps?: string;
  expected?: string;
}

export interface ReportOrigin {
  footer: string | null;
  task: { id: number; summary: string } | null;
}

export interface ReportDraft {
  title: string;
  body: string;
  labels: string[];
}

/** The issue that reports a fault in tusk. The reporter's texts go in as they are, but for their line ends. */
export function draftReport(fields: ReportFields, origin: ReportOrigin): ReportDraft {
  const title = singleLine(fields.title);
  if (title === "") {
    throw new TuskError("usage", "The title is empty.", { hint: phrase`Pass one: ${flag("title")} "What went wrong"` });
  }

  const sections = {
    "Tusk version": `tusk version ${VERSION}`,
    "Project context": fields.context,
    "Behavior observed": fields.observed,
    "Steps to reproduce": fields.steps,
    "Expected behavior": fields.expected,
  };
  const blocks = Object.entries(sections).map(([heading, text]) =>
    `## ${heading}\n\n${text?.trimEnd() || PLACEHOLDER}`
  );
  const closing = closingLines(origin, fields.expected ?? "");
  if (closing.length > 0) blocks.push("---", ...closing);

  const cluster = singleLine(fields.cluster) || DEFAULT_CLUSTER;
  const body = blocks.join("\n\n").replace(/\r\n?/g, "\n");
  return { title, body, labels: [FEEDBACK_LABEL, `cluster:${cluster}`] };
}

/** Skills written for the Python tusk put these lines in `expected` themselves, and must not get them twice. */
function closingLines({ footer, task }: ReportOrigin, expected: string): string[] {
  const lines = [];
  if (footer && !expected.includes(footer)) lines.push(footer);
  if (task && !expected.includes(TASK_LINE)) lines.push(`${TASK_LINE} TASK-${task.id}: ${singleLine(task.summary)}`);
  return lines;
}

function singleLine(text: string): string {
  return text.replace(/\s*[\r\n]\s*/g, " ").trim();
}
