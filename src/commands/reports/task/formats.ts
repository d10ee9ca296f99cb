/** The `--format` of a report on one task. */
export const REPORT_FORMAT = { type: "string", choices: ["json", "markdown"], help: "What to print" } as const;

/** The `--format` of a list. */
export const LIST_FORMAT = { type: "string", choices: ["json", "text"], help: "What to print" } as const;
