import { parseTime, sqlTime } from "../../../platform/clock.ts";
import { foldForSearch } from "../../../platform/text/fold.ts";

export type DateOrder = "day-first" | "month-first";

/** How each month begins in English, Spanish, French and German, without accents. */
const MONTHS =
  "jan|ene feb|fev mar|mrz|mae apr|abr|avr may|mai jun|juin jul|juil aug|ago|aou sep oct|okt nov dec|dic|dez"
    .split(" ").map((starts) => new RegExp(`^(?:${starts})`));
/** ClickUp names the zones of North America. */
const ZONES: Readonly<Record<string, string>> = {
  edt: "-4",
  est: "-5",
  cdt: "-5",
  cst: "-6",
  mdt: "-6",
  mst: "-7",
  pdt: "-7",
  pst: "-8",
};
const NUMERIC = /^(\d{1,2})([./-]) ?(\d{1,2})\2 ?(\d{4}|\d{2})(?!\d)(.*)$/;
const YEAR_FIRST = /^(\d{4})[./-](\d{1,2})[./-](\d{1,2})(.*)$/;
const DAY_THEN_NAME = /^(\d{1,2})(?:st|nd|rd|th)?[ ./-]+([a-z]{3,10})[ .,/-]+(\d{4}|\d{2})(?!\d)(.*)$/;
const NAME_THEN_DAY = /^([a-z]{3,9})[ .]+(\d{1,2})(?:st|nd|rd|th)?[ ,]+(\d{4})(.*)$/;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /;
const CLOCK =
  /^(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,]\d+)?)? ?([ap]m)? ?(?:z|utc|gmt)?(?:([+-]\d\d?):?(\d\d)?)?(?: \(.*\))?$/;
/** A spreadsheet's count of days, which is what a date cell holds once it has lost its format: 1982 to 2064. */
const SERIAL = /^[345]\d{4}(?:[.,]\d+)?$/;
/** Milliseconds since 1970, as ClickUp writes a time: 2001 to 2096. */
const UNIX_TIME = /^[1-3]\d{12}$/;
const SERIAL_OF_1970 = 25_569;
const SECONDS_IN_DAY = 86_400;

/** The order that a column's dates prove, such as 25/03/2026 does. Null when they prove neither or both. */
export function dateOrderOf(values: readonly string[]): DateOrder | null {
  const dates = values.map((value) => NUMERIC.exec(tidy(value))).filter((match) => match !== null);
  const dayFirst = dates.some((match) => Number(match[1]) > 12);
  const monthFirst = dates.some((match) => Number(match[3]) > 12);
  if (dayFirst !== monthFirst) return dayFirst ? "day-first" : "month-first";
  // Where dates are written with dots, the day comes first.
  return !dayFirst && dates.length > 0 && dates.every((match) => match[2] === ".") ? "day-first" : null;
}

/** Whether the text is one date with the day first and another with the month first. */
export function isAmbiguousDate(text: string): boolean {
  return readDate(text, null) === null && readDate(text, "day-first") !== null;
}

/** A date as the database stores it. One with no zone is UTC. Null when it is no date, or needs an order it lacks. */
export function readDate(text: string, order: DateOrder | null): string | null {
  const value = tidy(text);
  if (UNIX_TIME.test(value)) return sqlTime(new Date(Number(value)));
  if (SERIAL.test(value)) {
    const seconds = Math.round((Number(value.replace(",", ".")) - SERIAL_OF_1970) * SECONDS_IN_DAY);
    return sqlTime(new Date(seconds * 1000));
  }
  let match = YEAR_FIRST.exec(value);
  if (match) return compose(match[1], match[2], match[3], match[4]);
  match = DAY_THEN_NAME.exec(value);
  if (match) return compose(match[3], monthNumber(match[2]), match[1], match[4]);
  match = NAME_THEN_DAY.exec(value);
  if (match) return compose(match[3], monthNumber(match[1]), match[2], match[4]);
  match = NUMERIC.exec(value);
  if (match === null) return null;
  const dayFirst = compose(match[4], match[3], match[1], match[5]);
  const monthFirst = compose(match[4], match[1], match[3], match[5]);
  if (order !== null) return order === "day-first" ? dayFirst : monthFirst;
  if (dayFirst === null || monthFirst === null) return dayFirst ?? monthFirst;
  return dayFirst === monthFirst ? dayFirst : null;
}

function tidy(text: string): string {
  return foldForSearch(text.trim()).lower.replace(/\s+(?:de )?/g, " ").replace(WEEKDAY, "")
    .replace(/([ap])\. ?m\.?/, "$1m").replace(/\b[ecmp][ds]t$/, (name) => ZONES[name] ?? name);
}

function monthNumber(name = ""): string {
  return String(MONTHS.findIndex((start) => start.test(name)) + 1);
}

function compose(year = "", month = "", day = "", rest = ""): string | null {
  const clock = CLOCK.exec(rest.replace(/^(?:t|,? (?:at )?)/, "") || "0:00");
  if (clock === null) return null;
  const [, hours = "", minutes, seconds = "00", half, zoneHours, zoneMinutes = "00"] = clock;
  const hour = half ? Number(hours) % 12 + (half === "pm" ? 12 : 0) : Number(hours);
  const zone = zoneHours ? `${zoneHours[0]}${zoneHours.slice(1).padStart(2, "0")}:${zoneMinutes}` : "Z";
  const century = Number(year) < 70 ? "20" : "19";
  const date = `${year.padStart(4, century)}-${month.padStart(2, "0")}-${day.padStart(2, "0")}`;
  const moment = parseTime(`${date}T${String(hour).padStart(2, "0")}:${minutes}:${seconds}${zone}`);
  return moment && sqlTime(moment);
}
