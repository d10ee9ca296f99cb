/** Options for `fc.assert`. The seed is fixed, so a failure repeats; TUSK_TEST_SEED tries another. */
export function seeded(numRuns = 200) {
  return { seed: Number(Deno.env.get("TUSK_TEST_SEED") ?? 20_260_401), numRuns };
}

/** `.ci/run` sets it. Otherwise the slowest tests try only a sample of their cases, which keeps the suite short. */
export const IS_THOROUGH = Deno.env.get("TUSK_TEST_THOROUGH") === "1";

/** As `seeded`, for a property whose every run takes a while. */
export function seededSample(thoroughRuns: number) {
  return seeded(IS_THOROUGH ? thoroughRuns : Math.ceil(thoroughRuns / 4));
}
