import { add, resolve } from "./comments.ts";
import { approve, requestChanges, submit } from "./decide.ts";
import { settle } from "./settle.ts";
import { list, passes, status, summary, verdict } from "./standing.ts";
import { begin, start } from "./start.ts";

export default [
  begin,
  start,
  submit,
  add,
  approve,
  requestChanges,
  list,
  summary,
  resolve,
  settle,
  status,
  verdict,
  passes,
];
