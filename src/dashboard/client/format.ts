const DOLLARS = new Intl.NumberFormat("en-US", { style: "currency", currency: "USD" });
const MOMENT = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });
const DAY = new Intl.DateTimeFormat(undefined, { month: "short", day: "numeric" });

/** Neither an unknown cost nor a tiny one ever reads as $0.00. */
export function dollars(amount: number | null, { estimated }: { estimated?: boolean } = {}): string {
  if (amount === null) return "unknown";
  return (amount > 0 && amount < 0.005 ? "<$0.01" : DOLLARS.format(amount)) + (estimated ? " est." : "");
}

export function count(amount: number, noun: string): string {
  return `${amount.toLocaleString("en-US")} ${noun}${amount === 1 ? "" : "s"}`;
}

/** A stored time that names no zone is UTC. Text that is no time is shown as it is. */
function formatTime(stored: string, format: Intl.DateTimeFormat): string {
  if (!/^\d{4}-\d\d-\d\d/.test(stored)) return stored;
  const iso = stored.replace(" ", "T");
  const time = new Date(/T[\d:.]+$/.test(iso) ? `${iso}Z` : iso);
  return Number.isNaN(time.getTime()) ? stored : format.format(time);
}

export function moment(stored: string): string {
  return formatTime(stored, MOMENT);
}

export function day(stored: string): string {
  return formatTime(stored, DAY);
}

/** A `YYYY-MM-DD` date, which is the same day in every time zone. */
export function calendarDay(date: string): string {
  return DAY.format(new Date(`${date}T12:00:00`));
}

export function duration(seconds: number): string {
  const minutes = Math.floor(seconds / 60);
  if (minutes === 0) return `${seconds}s`;
  if (minutes < 60) return `${minutes}m`;
  return minutes < 48 * 60 ? `${Math.floor(minutes / 60)}h` : `${Math.floor(minutes / (24 * 60))}d`;
}

/** `changes_requested` as "changes requested". */
export function words(value: string): string {
  return value.replaceAll("_", " ");
}

export function joined(...parts: (string | false | null | undefined)[]): string {
  return parts.filter(Boolean).join(" · ");
}
