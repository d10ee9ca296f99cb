import { Workspace } from "./workspace.ts";

/** A workspace with task 1 and its pending review 1. */
export async function reviewing(config = {}) {
  const workspace = await Workspace.create(config);
  await workspace.task("Add login");
  await workspace.ok("review", "start", 1);
  return workspace;
}

export function addFinding(workspace: Workspace, review: number, category: string, text: string, ...flags: string[]) {
  return workspace.ok("review", "add-comment", review, text, "--category", category, ...flags);
}

export function submit(workspace: Workspace, review: number, submission: unknown) {
  return workspace.run(["review", "submit", review], { stdin: JSON.stringify(submission) });
}

/** What the checked-out branch adds to main, as `review begin` writes it. */
export function hashRange(workspace: Workspace) {
  return ["main", "HEAD"].map((name) => workspace.git("rev-parse", "--short=12", name)).join("..");
}
