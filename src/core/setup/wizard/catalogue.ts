import type { FolderSpec } from "../libs/scaffold.ts";

export interface ProjectKind {
  readonly title: string;
  readonly projectType: string | null;
  readonly domains: readonly string[];
}

/** What a project without code can say it will be. The tusk-init skill lists the same project types. */
export const PROJECT_KINDS: readonly ProjectKind[] = [
  { title: "Web app", projectType: "web_app", domains: ["frontend", "api", "database"] },
  { title: "iOS app", projectType: "ios_app", domains: ["mobile"] },
  { title: "Other mobile app", projectType: "mobile_app", domains: ["mobile"] },
  { title: "Python service", projectType: "python_service", domains: ["api", "database"] },
  { title: "Other service", projectType: "service", domains: ["api", "database"] },
  { title: "Command-line tool", projectType: "cli_tool", domains: ["cli", "docs"] },
  { title: "Data or ML pipeline", projectType: "data_pipeline", domains: ["data", "infrastructure"] },
  { title: "Documentation site", projectType: "docs_site", domains: ["docs"] },
  { title: "Library", projectType: "library", domains: ["core", "docs"] },
  { title: "Monorepo", projectType: "monorepo", domains: [] },
  { title: "Something else", projectType: null, domains: [] },
];

/** An agent, the domains that call for it, and where its code goes in a new project. */
const ROLES = [
  { agent: "backend", domains: ["api", "database", "auth"], folder: "backend", work: "Services and stored data" },
  { agent: "frontend", domains: ["frontend"], folder: "frontend", work: "The user interface" },
  { agent: "infrastructure", domains: ["infrastructure"], folder: "infra", work: "Builds, deployment and hosting" },
  { agent: "docs", domains: ["docs"], folder: "docs", work: "Guides and reference pages" },
  { agent: "mobile", domains: ["mobile"], folder: "mobile", work: "The app for phones and tablets" },
  { agent: "data", domains: ["data"], folder: "data", work: "Pipelines, analysis and models" },
  { agent: "cli", domains: ["cli"], folder: "cli", work: "The command line" },
];

function rolesFor(domains: readonly string[]): typeof ROLES {
  return ROLES.filter((role) => domains.some((domain) => role.domains.includes(domain.toLowerCase())));
}

export function agentNamesFor(domains: readonly string[]): string[] {
  return [...rolesFor(domains).map(({ agent }) => agent), "general"];
}

/** The config's `agents` for these names. A description in `known` is kept. */
export function describeAgents(names: readonly string[], known: Record<string, string> = {}): Record<string, string> {
  const descriptions = new Map([
    ...ROLES.map(({ agent, work }) => [agent, work] as const),
    ["general", "Whatever no other agent covers"],
    ...Object.entries(known),
  ]);
  return Object.fromEntries(names.map((name) => [name, descriptions.get(name) ?? `Work on ${name}`]));
}

/** A first layout for a project without code. A folder names its agent only if that is one of `agents`. */
export function foldersFor(
  domains: readonly string[],
  agents: readonly string[],
  projectType?: string | null,
): FolderSpec[] {
  return rolesFor(domains).map(({ agent, folder, work }) => ({
    name: folder === "mobile" && projectType === "ios_app" ? "ios" : folder,
    purpose: work,
    ...agents.includes(agent) && { agent },
  }));
}
