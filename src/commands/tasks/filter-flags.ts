import { OBJECTIVE_ID } from "./objective-id.ts";

/** The flags that make a `TaskFilter`. */
export const FILTER_FLAGS = {
  status: { type: "string", help: "Only this status" },
  domain: { type: "string", help: "Only this domain" },
  assignee: { type: "string", help: "Only this assignee" },
  workflow: { type: "string", help: "Only this workflow" },
  label: { type: "string", multiple: true, aliases: ["l"], placeholder: "NAME", help: "Only tasks with this label" },
  parent: { type: "id", help: "Only the children of this task" },
  objective: { ...OBJECTIVE_ID, help: "Only the tasks of this objective" },
  ready: { type: "boolean", help: "Only tasks that can be started" },
  blocked: { type: "boolean", help: "Only To Do tasks that something holds up" },
  all: { type: "boolean", help: "Also tasks that are Done" },
  includeShadows: { type: "boolean", help: "Also the trial copies of a bakeoff" },
  bakeoff: { type: "integer", help: "Only the tasks of this bakeoff" },
} as const;
