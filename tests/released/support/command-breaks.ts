import type { Declared, DeclaredCommand } from "./declarations.ts";

/** The other types that accept every value of a type. */
const WIDER: Partial<Record<Declared["type"], string[]>> = {
  string: ["text"],
  id: ["string", "text"],
  integer: ["number", "string", "text"],
  number: ["string", "text"],
};

/** Each way in which a command line that the released command took would now be refused or answered differently. */
export function commandBreaks(released: DeclaredCommand, today: DeclaredCommand | undefined): string[] {
  if (!today) return ["it is gone"];
  const breaks: string[] = [];
  if ((released.output === "text") !== (today.output === "text")) {
    breaks.push(`its output was ${released.output}, and is ${today.output}`);
  }
  for (const rule of ["singleDashFlags", "loneArgumentIsText", "ignoresDoubleDash"] as const) {
    if (released[rule] && !today[rule]) breaks.push(`it lost ${rule}`);
  }
  const exitCodes: Record<string, number> = { ...today.exitCodes };
  for (const [kind, code] of Object.entries(released.exitCodes ?? {})) {
    if (exitCodes[kind] !== code) breaks.push(`it no longer exits ${code} for ${kind}`);
  }
  const [before, now] = [parametersOf(released), parametersOf(today)];
  for (const [name, parameter] of before) {
    breaks.push(...parameterBreaks(parameter, now.get(name)).map((what) => `${name} ${what}`));
  }
  // A new spelling of a flag that was required already asks nothing more of the caller.
  const known = [...now].filter(([name]) => before.get(name)?.required).map(([, { key }]) => key);
  for (const [name, { required, key }] of now) {
    if (required && !before.has(name) && !known.includes(key)) breaks.push(`${name} is new and required`);
  }
  return breaks;
}

function parametersOf({ args, flags }: DeclaredCommand) {
  const numbered = args.map((argument, index) => [`argument ${index + 1}`, argument] as const);
  return new Map<string, Declared>([...numbered, ...Object.entries(flags)]);
}

function parameterBreaks(released: Declared, today: Declared | undefined): string[] {
  if (!today) return ["is gone"];
  const lostChoices = today.choices && (released.choices ?? ["any value"]).filter((c) => !today.choices?.includes(c));
  return [
    today.type !== released.type && !WIDER[released.type]?.includes(today.type) &&
    `was ${released.type}, and is ${today.type}`,
    today.required && !released.required && "is now required",
    ...(["multiple", "greedy", "paragraphs"] as const).map((key) => released[key] && !today[key] && `lost ${key}`),
    lostChoices?.length && `no longer takes ${lostChoices.join(", ")}`,
    released.default !== undefined && today.default !== released.default && `no longer defaults to ${released.default}`,
    (today.min ?? -Infinity) > (released.min ?? -Infinity) && `now starts at ${today.min}`,
    (today.max ?? Infinity) < (released.max ?? Infinity) && `now ends at ${today.max}`,
  ].filter((what) => typeof what === "string");
}
