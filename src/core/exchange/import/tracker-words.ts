import { lowerCaseWords } from "../../../platform/text/words.ts";
import type { ForeignClosedReason, ForeignStatus, ForeignTask } from "./foreign-task.ts";

/** What a status means. A closed one is named by its reason. */
export type Standing = Exclude<ForeignStatus, "closed"> | "blocked" | ForeignClosedReason;

// Each list has its English words, then Spanish, French and German ones.
const STANDINGS = byWord<Standing>({
  open: [
    "to do, open, new, backlog, product backlog, sprint backlog, triage, ready, not started, unstarted, planned",
    "pending, reopened, selected for development, next, up next, inbox, untitled section",
    "por hacer, tareas por hacer, abierta, abierto, nueva, nuevo, pendiente, reabierta, reabierto",
    "seleccionado para desarrollo",
    "à faire, ouvert, ouverte, nouveau, nouvelle, rouvert, rouverte, sélectionné pour le développement",
    "zu erledigen, aufgaben, offen, neu, erneut geöffnet, wieder geöffnet, zur entwicklung ausgewählt",
  ],
  in_progress: [
    "in progress, doing, started, active, wip, in development, review, in review, code review, testing, in testing",
    "qa, in qa",
    "en curso, en progreso, en proceso, en desarrollo, en revisión, en pruebas",
    "en cours, en revue, revue en cours, en cours de revue, en test",
    "in arbeit, in bearbeitung, wird ausgeführt, in prüfung, wird überprüft, im test",
  ],
  blocked: [
    "blocked, impeded, stuck, waiting, waiting for customer",
    "bloqueada, bloqueado",
    "bloqué, bloquée",
    "blockiert, wartend",
  ],
  deferred: [
    "draft, deferred, on hold, paused, postponed, someday, icebox",
    "borrador, en espera, en pausa, aplazada, aplazado, pospuesta, pospuesto",
    "brouillon, en attente, en pause, reporté, reportée",
    "entwurf, pausiert, zurückgestellt, angehalten",
  ],
  completed: [
    "done, closed, complete, completed, resolved, fixed, finished, shipped, released",
    "finalizada, finalizado, listo, hecha, hecho, cerrada, cerrado, resuelta, resuelto, completada, completado",
    "terminada, terminado, solucionada",
    "terminé, terminée, fini, finie, fait, fermé, fermée, résolu, résolue, corrigé, corrigée, clos, clôturé",
    "fertig, erledigt, geschlossen, gelöst, behoben, abgeschlossen",
  ],
  wont_do: [
    "won't do, won't fix, canceled, cancelled, rejected, declined, abandoned, obsolete, invalid, not planned",
    "cannot reproduce, archived",
    "no se hará, no se solucionará, cancelada, cancelado, rechazada, rechazado, descartada, descartado",
    "no se puede reproducir",
    "ne sera pas fait, ne sera pas corrigé, annulé, annulée, rejeté, rejetée, abandonné, impossible à reproduire",
    "wird nicht gemacht, wird nicht erledigt, wird nicht behoben, abgebrochen, abgelehnt, verworfen, storniert",
    "nicht reproduzierbar",
  ],
  duplicate: ["duplicate", "duplicada, duplicado", "doublon, dupliqué", "duplikat"],
  expired: ["expired"],
});

const PRIORITIES = byWord({
  Highest: [
    "highest, urgent, blocker, critical, p0",
    "la más alta, más alta, muy alta, urgente, bloqueante, bloqueadora, crítica",
    "la plus haute, la plus élevée, très haute, bloquant, bloquante, critique",
    "höchste, sehr hoch, dringend, kritisch",
  ],
  High: ["high, major, p1", "alta, mayor", "haute, élevée, majeur, majeure", "hoch, schwerwiegend"],
  Medium: ["medium, normal, p2", "media", "moyen, moyenne, normale", "mittel"],
  Low: ["low, minor, p3", "baja, menor", "basse, faible, mineur, mineure", "niedrig, gering, geringfügig"],
  Lowest: [
    "lowest, trivial, p4",
    "la más baja, más baja, muy baja",
    "la plus basse, la plus faible, très basse",
    "niedrigste, sehr niedrig, unwesentlich",
  ],
  "": ["no priority, none"],
});

const SIZES = byWord({
  XS: ["xs, extra small, x-small, tiny, trivial"],
  S: ["s, small, simple, low"],
  M: ["m, medium, moderate"],
  L: ["l, large, complex, high"],
  XL: ["xl, xxl, extra large, x-large, huge, very complex"],
});

const TYPES = byWord({
  bug: ["defect", "error", "bogue, anomalie", "fehler"],
  docs: ["documentation, doc"],
  infrastructure: ["chore"],
  test: ["testing"],
  refactor: ["refactoring"],
});

/** Undefined for a status that a team made up. A board's "2. Doing (max 3)" is "Doing", and "Terminé(e)" is "Terminé". */
export function standingOf(status: string): Standing | undefined {
  return STANDINGS.get(wordKey(status)) ??
    STANDINGS.get(wordKey(status.replace(/^\W*\d+|[([][^()[\]]*[)\]]\W*$/g, "")));
}

export function isClosed(standing: Standing | undefined): standing is ForeignClosedReason {
  return standing !== undefined && !["open", "in_progress", "blocked", "deferred"].includes(standing);
}

export function statusFields(standing: Standing): Pick<ForeignTask, "status" | "closedReason" | "holds"> {
  if (standing === "blocked") return { status: "open", holds: ["it is marked as blocked"] };
  return isClosed(standing) ? { status: "closed", closedReason: standing } : { status: standing };
}

/**
 * For a tracker that offers work only in the statuses that it names, as Beads and Task Master do: a status of a team's
 * own holds the task, unless it is a word whose meaning is plain. Either way it is reported.
 */
export function ownStatusFields(status: string, warnings: Set<string>): ReturnType<typeof statusFields> {
  const standing = standingOf(status);
  const outcome = standing === undefined ? "its tasks are held" : `it was read as ${standing.replace("_", " ")}`;
  warnings.add(`The status "${status}" is not one of the tracker's own, so ${outcome}.`);
  return standing ? statusFields(standing) : { status: "open", holds: [`its status is "${status.toLowerCase()}"`] };
}

/** One warning for each status that `standingOf` does not know. */
export function unknownStatusWarnings(statuses: Iterable<string>): string[] {
  return [...new Set(statuses)].map((status) => `The status "${status}" is not known, so it was read as open.`);
}

/** One of the five priorities where the word means one, or else the word itself. */
export function priorityFields(word: string | undefined): Pick<ForeignTask, "priority" | "priorityName"> {
  return { priority: (PRIORITIES.get(wordKey(word ?? "")) ?? word) || undefined, priorityName: word || undefined };
}

/** The usual size, XS to XL, that a word means. */
export function usualSize(word: string | undefined): string | undefined {
  return SIZES.get(wordKey(word ?? ""));
}

/** The default task type that a word is another name for. */
export function usualType(word: string | undefined): string | undefined {
  return TYPES.get(wordKey(word ?? ""));
}

/** A word without its case, accents, spacing, punctuation or emoji. */
export function wordKey(word: string): string {
  return lowerCaseWords(word).join("");
}

/** The keys of the words in some comma-separated lists. */
export function wordKeys(lists: readonly string[]): string[] {
  return lists.flatMap((list) => list.split(",")).map((word) => wordKey(word) || word.trim());
}

function byWord<Meaning extends string>(words: Record<Meaning, string[]>): ReadonlyMap<string, Meaning> {
  const entries = Object.entries(words) as [Meaning, string[]][];
  return new Map(entries.flatMap(([meaning, lists]) => wordKeys(lists).map((key) => [key, meaning])));
}
