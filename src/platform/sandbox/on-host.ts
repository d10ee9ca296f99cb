import { dirname, join } from "node:path";
import type { Launch } from "./launcher.ts";
import { isMadeOfLinks, type Plan } from "./plan.ts";

/** Readies the stage itself as the place to run, for the kinds of isolation that cannot mount anything. */
export function launchOnHost(plan: Plan, systemPath: readonly string[]): Launch {
  const work = join(plan.stage, "work");
  const home = join(plan.stage, "home");
  Deno.mkdirSync(home);
  for (const { path, place } of plan.shared.filter((shared) => !isMadeOfLinks(shared))) {
    if (place === undefined) continue;
    Deno.mkdirSync(dirname(join(work, place)), { recursive: true });
    Deno.symlinkSync(path, join(work, place));
  }
  const limits = { fileMiB: plan.limits.fileMiB };
  return { script: join(plan.stage, "spec.sh"), work, home, path: [...plan.path, ...systemPath], limits };
}
