import type { Parameters } from "../../command.ts";

/** The flags that `parseSettings` reads. */
export const SETTING_FLAGS = {
  domains: { type: "string", placeholder: "ARRAY", help: "The domains, as a JSON array" },
  agents: { type: "string", placeholder: "OBJECT", help: "The agents, as a JSON object of name and description" },
  taskTypes: { type: "string", placeholder: "ARRAY", help: "The task types, as a JSON array" },
  testCommand: { type: "string", placeholder: "COMMAND", help: "The test gate before a commit; empty for none" },
  projectType: { type: "string", placeholder: "TYPE", help: "Such as python_service or ios_app; empty for none" },
  projectLibs: { type: "string", placeholder: "OBJECT", help: "The libs, as a JSON object of name and {repo, ref}" },
} as const satisfies Parameters;
