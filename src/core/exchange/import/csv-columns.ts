import { TuskError } from "../../../platform/errors.ts";
import { wordKey, wordKeys } from "./tracker-words.ts";

/**
 * The headers that name each field: in English, then in Spanish, French and German. Where a file has several, the
 * earliest here wins, so a new name goes last: a row's id must come from the same column in every release.
 */
const HEADERS = {
  id: [
    "issue key, work item key, key, id, task id, ticket id, identifier, issue id, number, no, #, card id",
    "clave de incidencia, clave de la incidencia, clave de actividad, clave",
    "clé de ticket, clé du ticket, clé",
    "vorgangsschlüssel, schlüssel",
  ],
  summary: [
    "summary, title, task name, task title, issue title, subject, task, name, issue, item, card name",
    "resumen, título",
    "résumé, titre",
    "zusammenfassung, titel",
  ],
  description: [
    "description, task description, details, body, card description, task content",
    "descripción",
    "descriptif",
    "beschreibung",
  ],
  status: ["status, state, task progress", "estado", "état, statut"],
  statusCategory: [
    "status category",
    "categoría de estado",
    "catégorie d'état, catégorie de statut",
    "statuskategorie",
  ],
  boardColumn: ["section/column, board column, list name, section, column, list"],
  resolution: ["resolution, closed reason", "resolución", "lösung"],
  priority: ["priority, prio", "prioridad", "priorité", "priorität"],
  type: [
    "task type, issue type, work type, type, kind",
    "tipo de incidencia, tipo de actividad, tipo",
    "type de ticket",
    "vorgangstyp, typ",
  ],
  domain: ["domain"],
  assignee: [
    "assignee, assigned to, owner, assignees, members",
    "persona asignada, responsable",
    "personne assignée, attribution",
    "zugewiesene person, bearbeiter",
  ],
  complexity: ["complexity, size, t-shirt size", "complejidad", "complexité", "komplexität"],
  labels: ["labels, label, tags, tag", "etiquetas", "étiquettes, libellés", "stichwörter, stichwort"],
  criteria: [
    "criteria, acceptance criteria",
    "criterios de aceptación",
    "critères d'acceptation",
    "akzeptanzkriterien",
  ],
  dependsOn: [
    "depends on, dependencies, blocked by, is blocked by, inward issue link (blocks), predecessors",
    "blocked by (dependencies), waiting on",
  ],
  blocks: ["blocks, blocking, outward issue link (blocks), blocking (dependencies)"],
  parent: [
    "parent key, parent issue, parent, parent id, parent task, epic link",
    "clave principal, principal, id principal, enlace de epic, enlace a épica",
    "clé parent, clé parente, id du parent, lien d'épopée, lien de l'epic",
    "übergeordneter schlüssel, übergeordnet, übergeordnete id, epic-verknüpfung",
  ],
  comments: [
    "comment, comments, notes, note",
    "comentario, comentarios, comentar",
    "commentaire, commentaires",
    "kommentar, kommentare",
  ],
  created: [
    "created, created at, created date, created on, date created",
    "creada, creado, fecha de creación",
    "création, créé, créée",
    "erstellt",
  ],
  updated: [
    "updated, updated at, updated date, updated on, last updated, modified, last modified",
    "last activity date, date updated",
    "actualizada, actualizado",
    "mise à jour, mis à jour",
    "aktualisiert",
  ],
  started: ["started, started at, date started, actual start"],
  /** The day on which work is planned to begin. */
  startDate: ["start date, not before", "fecha de inicio", "date de début", "startdatum"],
  closed: [
    "resolved, completed, completed at, completed date, closed, closed at, resolution date, done",
    "date done, date closed, due complete",
    "resuelta, resuelto",
    "résolu, résolue",
    "erledigt, gelöst",
  ],
  cancelled: ["canceled, cancelled, canceled at, cancelled at"],
  archived: ["archived, archived at, is archived"],
  flagged: ["flagged, blocked"],
  /** Jira's numeric id, by which its Parent column names an issue. */
  otherId: ["issue id, work item id, uuid", "id de la incidencia, id de incidencia", "id de ticket", "vorgangs-id"],
} as const satisfies Record<string, readonly string[]>;

export type Field = keyof typeof HEADERS;

/** The indexes of the columns that hold each field. A field that the file lacks has none. */
export type Columns = ReadonlyMap<Field, readonly number[]>;

/** The fields that the user gave to headers. Null is for a column that is only kept as text. */
export type ChosenColumns = ReadonlyMap<string, Field | null>;

const FIELDS = Object.keys(HEADERS) as Field[];
const KEYS = new Map(FIELDS.map((field) => [field, wordKeys(HEADERS[field])]));

/** Fields that gather every column naming them: Jira repeats the header for each further value. */
const LISTS: ReadonlySet<Field> = new Set(["labels", "criteria", "dependsOn", "blocks", "parent", "comments"]);

const CUSTOM_FIELD = /^(?:customfield|campopersonalizado|champs?personnalises?|benutzerdefiniertes?feld(?:er)?)/;
const LINK = /^(?:inward|outward|enlace|vinculo|lien)|verknupf/;

/** A header without its case, accents, spacing, punctuation or Jira's `Custom field (…)` wrapping. */
export function headerKey(header: string): string {
  const key = wordKey(header).replace(CUSTOM_FIELD, "");
  // Jira words its link columns in many ways, and each names the direction and the type of link.
  if (LINK.test(key) && /block|bloqu/.test(key)) {
    if (/inward|entrant|entrada|intern|adentro|eingehend|innen/.test(key)) return "inwardissuelinkblocks";
    if (/outward|sortant|salient|salida|extern|afuera|ausgehend|aussen/.test(key)) return "outwardissuelinkblocks";
  }
  return key || header.trim();
}

/** The export whose columns mean something else than their names do elsewhere. */
export function dialectOf(headers: readonly string[]): "asana" | "clickup" | "trello" | null {
  const has = (...keys: string[]): boolean => keys.every((key) => headers.some((header) => headerKey(header) === key));
  if (has("sectioncolumn") || has("taskid", "name", "completedat")) return "asana";
  if (has("taskcontent") || has("taskname", "listname", "status")) return "clickup";
  return has("cardname") ? "trello" : null;
}

export function findColumns(headers: readonly string[], chosen: ChosenColumns = new Map()): Columns {
  const keys = headers.map(headerKey);
  const overrides = new Map(Array.from(chosen, ([header, field]) => [headerKey(header), field]));
  const dialect = dialectOf(headers);
  if (dialect === "asana" && !keys.includes("description") && !overrides.has("notes")) {
    overrides.set("notes", "description");
  }
  // A list in ClickUp is a project, not a column of a board.
  if (dialect === "clickup" && !overrides.has("listname")) overrides.set("listname", null);

  const columns = new Map<Field, number[]>();
  const taken = new Set<number>();
  for (const field of FIELDS) {
    const given = [...overrides.keys()].filter((key) => overrides.get(key) === field);
    const names = [...given, ...(KEYS.get(field) ?? []).filter((key) => !overrides.has(key))];
    const named = names.flatMap((name) => keys.flatMap((key, index) => key === name ? [index] : []));
    const free = [...new Set(named)].filter((index) => !taken.has(index));
    const indexes = LISTS.has(field) ? free : free.slice(0, 1);
    if (indexes.length > 0) columns.set(field, indexes);
    for (const index of indexes) taken.add(index);
  }
  return columns;
}

/** Reads `HEADER=FIELD` pairs. A field goes by its name or by any of its headers. */
export function parseChosenColumns(pairs: readonly string[]): ChosenColumns {
  return new Map(pairs.map((pair) => {
    const [, header, name = ""] = /^(.*\S)\s*=([^=]*)$/s.exec(pair) ?? [];
    const key = wordKey(name);
    const field = FIELDS.find((field) => wordKey(field) === key) ??
      FIELDS.find((field) => KEYS.get(field)?.includes(key));
    if (header !== undefined && (field !== undefined || key === "none")) return [header.trim(), field ?? null];
    const names = FIELDS.map((field) => field.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`));
    const problem = header === undefined ? "is not of the form HEADER=FIELD" : "names no field";
    throw new TuskError("invalid", `${JSON.stringify(pair)} ${problem}.`, {
      hint: `FIELD is one of: ${names.join(", ")}, none.`,
    });
  }));
}
