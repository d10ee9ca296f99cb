import { fetchIssue } from "./issue-fetch.ts";
import { score } from "./issue-score.ts";
import { close, comment, label } from "./issue-update.ts";

export default [fetchIssue, score, comment, close, label];
