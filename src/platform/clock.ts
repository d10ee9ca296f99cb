import { TuskError } from "./errors.ts";
import { plural } from "./text/text.ts";

const DAY_MS = 86_400_000;

/** A moment as the database stores it: UTC, `YYYY-MM-DD HH:MM:SS`. */
export function sqlTime(moment: Date = new Date()): string {
  return moment.toISOString().slice(0, 19).replace("T", " ");
}

export function sqlTimeInDays(days: number): string {
  const moment = new Date(Date.now() + days * DAY_MS);
  const year = moment.getUTCFullYear();
  if (year >= 0 && year <= 9999) return sqlTime(moment);
  throw new TuskError("invalid", `${days} days from now is beyond the dates that can be stored.`, {
    hint: "Give fewer days.",
  });
}

/** Reads a stored time or an ISO 8601 one. A time with no zone is UTC. Null when it is no real time. */
export function parseTime(text: string): Date | null {
  const match = /^(\d{4}-\d\d-\d\d)(?:[ T](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|[+-]\d\d:?\d\d)?)?$/i.exec(text.trim());
  if (!match) return null;
  const [, day = "", time = "00:00", zone = "Z"] = match;
  const moment = new Date(`${day}T${time}${zone.toUpperCase()}`);
  if (Number.isNaN(moment.getTime())) return null;
  // Date rolls 30 February over into March.
  const dayExists = new Date(`${day}T00:00Z`).toISOString().startsWith(day);
  return dayExists ? moment : null;
}

/** In its largest unit, rounded down: `5 minutes`, `3 days`. */
export function roughDuration(seconds: number): string {
  const minutes = Math.floor(seconds / 60);
  const hours = Math.floor(minutes / 60);
  const days = Math.floor(hours / 24);
  if (minutes === 0) return "under a minute";
  if (hours === 0) return plural(minutes, "minute");
  if (hours < 48) return plural(hours, "hour");
  if (days < 61) return plural(days, "day");
  return days < 730 ? plural(Math.floor(days / 30.4), "month") : plural(Math.floor(days / 365), "year");
}

/** A stored time as `just now`, `3 days ago` or `in 2 hours`. Text that is no time is given back as it is. */
export function relativeTime(stored: string, now: Date = new Date()): string {
  const moment = parseTime(stored);
  if (!moment) return stored;
  const seconds = (now.getTime() - moment.getTime()) / 1000;
  if (Math.abs(seconds) < 60) return "just now";
  // The minute more keeps a wait of three days, just set, from reading as two.
  return seconds > 0 ? `${roughDuration(seconds)} ago` : `in ${roughDuration(59 - seconds)}`;
}
