import assert from "node:assert/strict";
import { parseTime, relativeTime, sqlTime, sqlTimeInDays } from "../../src/platform/clock.ts";

Deno.test("stored and ISO times are read as UTC", () => {
  const forms = ["2026-03-01 00:00:00", " 2026-03-01 ", "2026-03-01t00:00z", "2026-03-01 00:00:00.250"];
  for (const text of [...forms, "2026-02-28T19:00:00-05:00", "2026-03-01 05:30:00 +0530"]) {
    assert.equal(sqlTime(parseTime(text) ?? new Date(0)), "2026-03-01 00:00:00", text);
  }
});

Deno.test("a time that does not exist is null", () => {
  for (const text of ["", "tomorrow", "2026-02-30", "2026-13-01", "2026-01-01 25:00", "1/2/2026", "2026-01-01 1"]) {
    assert.equal(parseTime(text), null, text);
  }
});

Deno.test("days are counted from now, within the years that can be stored", () => {
  const inSixtyDays = () => sqlTime(new Date(Date.now() + 60 * 86_400_000));
  const times = [inSixtyDays(), sqlTimeInDays(60), inSixtyDays()];
  assert.deepEqual(times.toSorted(), times);
  for (const days of [4e6, -4e6, 1e15]) assert.throws(() => sqlTimeInDays(days), { kind: "invalid" });
});

Deno.test("a time is told relative to now, in its largest unit", () => {
  const cases = {
    "2026-03-10 11:59:30": "just now",
    "2026-03-10T11:59:00Z": "1 minute ago",
    "2026-03-09 00:00:00": "36 hours ago",
    "2026-03-13 11:59:58": "in 3 days",
    "2025-12-01": "3 months ago",
    "2020-01-01": "6 years ago",
    "soon": "soon",
  };
  for (const [stored, told] of Object.entries(cases)) {
    assert.equal(relativeTime(stored, new Date("2026-03-10T12:00Z")), told);
  }
});
