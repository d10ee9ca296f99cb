import { lowerCaseWords } from "../../../platform/text/words.ts";

/** The headers that name each field, as `headerKey` spells them. Where a file has several, the earliest here wins. */
const HEADERS = {
  id: ["issuekey", "workitemkey", "key", "id", "taskid", "ticketid", "identifier", "issueid", "number", "no", "#"],
  summary: ["summary", "title", "taskname", "tasktitle", "issuetitle", "subject", "task", "name", "issue", "item"],
  description: ["description", "taskdescription", "details", "body"],
  status: ["status", "state"],
  statusCategory: ["statuscategory"],
  resolution: ["resolution", "closedreason"],
  priority: ["priority", "prio"],
  type: ["tasktype", "issuetype", "worktype", "type", "kind"],
  domain: ["domain"],
  assignee: ["assignee", "assignedto", "owner", "assignees"],
  complexity: ["complexity", "size", "tshirtsize"],
  labels: ["labels", "label", "tags", "tag"],
  criteria: ["criteria", "acceptancecriteria"],
  dependsOn: ["dependson", "dependencies", "blockedby", "isblockedby", "inwardissuelinkblocks", "predecessors"],
  blocks: ["blocks", "blocking", "outwardissuelinkblocks"],
  parent: ["parentkey", "parentissue", "parent", "parentid", "parenttask", "epiclink"],
  comments: ["comment", "comments", "notes", "note"],
  created: ["created", "createdat", "createddate", "createdon", "datecreated"],
  updated: ["updated", "updatedat", "updateddate", "updatedon", "lastupdated", "modified", "lastmodified"],
  closed: ["resolved", "completed", "completedat", "completeddate", "closed", "closedat", "resolutiondate", "done"],
  cancelled: ["canceled", "cancelled", "canceledat", "cancelledat"],
  /** Jira's numeric id, by which its Parent column names an issue. */
  otherId: ["issueid", "workitemid", "uuid"],
} as const satisfies Record<string, readonly string[]>;

export type Field = keyof typeof HEADERS;

/** The indexes of the columns that hold each field. A field that the file lacks has none. */
export type Columns = ReadonlyMap<Field, readonly number[]>;

/** Fields that gather every column naming them: Jira repeats the header for each further value. */
const LISTS: ReadonlySet<Field> = new Set(["labels", "criteria", "dependsOn", "blocks", "comments"]);

/** A header without its case, accents, spacing, punctuation or Jira's `Custom field (…)` wrapping. */
export function headerKey(header: string): string {
  const key = lowerCaseWords(header).join("").replace(/^customfield/, "");
  return key || header.trim();
}

export function findColumns(headers: readonly string[]): Columns {
  const keys = headers.map(headerKey);
  const columns = new Map<Field, number[]>();
  const taken = new Set<number>();
  for (const [field, names] of Object.entries(HEADERS) as [Field, readonly string[]][]) {
    const named = names.flatMap((name) => keys.flatMap((key, index) => key === name ? [index] : []));
    const free = named.filter((index) => !taken.has(index));
    const indexes = LISTS.has(field) ? free : free.slice(0, 1);
    if (indexes.length > 0) columns.set(field, indexes);
    for (const index of indexes) taken.add(index);
  }
  return columns;
}
