import { add, resolve, validate } from "./comments.ts";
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
  validate,
  settle,
  status,
  verdict,
  passes,
];
