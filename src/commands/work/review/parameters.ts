export const TASK = { type: "id", help: "The task" } as const;
export const REVIEW = { type: "id", help: "The review's own id" } as const;
export const COMMENT = { type: "id", help: "The comment's own id" } as const;
