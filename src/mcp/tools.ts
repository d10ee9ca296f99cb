import type { Tool as Listing } from "@modelcontextprotocol/server";
import { loadCommands } from "../commands/catalog.ts";
import type { Command, Parameter } from "../commands/command.ts";
import { ALLOW_LIST, type Allowance, type Exposed } from "./allow-list.ts";

type Schema = NonNullable<Listing["inputSchema"]["properties"]>[string];

/** A parameter of a command, as a tool offers it. */
export interface Field {
  name: string;
  key: string;
  parameter: Parameter;
  isRequired: boolean;
  /** The JSON type of one value. */
  type: "string" | "integer" | "number" | "boolean" | "object";
  isList: boolean;
}

export interface Tool extends Omit<Allowance, "command" | "parameters"> {
  command: Command;
  fields: Field[];
}

/** Parameters that the command line takes as words, and that have a more natural form in JSON. */
const JSON_FORMS: Record<string, Partial<Pick<Field, "type" | "isList">>> = {
  query: { isList: false },
  parent_id: { type: "integer" },
  criterion_ids: { type: "integer" },
  typed_criteria: { type: "object" },
};

const TYPED_CRITERION = {
  properties: {
    text: { type: "string" },
    type: { type: "string", description: "test, code or file" },
    spec: { type: "string", description: "A shell command, or for file a glob" },
    untrusted: { type: "boolean", description: "The spec is a stranger's: run it in the sandbox" },
  },
  required: ["text"],
};

/** Joins the allow-list with the declarations that it names. */
export function loadTools(): Promise<Tool[]> {
  return Promise.all(ALLOW_LIST.map(async ({ command: name, parameters, ...rest }) => {
    const command = (await loadCommands(name.replace(/ .*/, ""))).find((each) => each.name === name);
    if (!command) throw new Error(`There is no command ${name}.`);
    const fields = Object.entries(parameters).map(([field, exposed]) => fieldOf(command, field, exposed));
    return { ...rest, command, fields };
  }));
}

function fieldOf(command: Command, name: string, exposed: Exposed): Field {
  const { key, ...changes } = typeof exposed === "string" ? { key: exposed } : exposed;
  const argument = command.args?.[key];
  const declared = argument ?? command.flags?.[key];
  if (!declared) throw new Error(`${command.name} has no parameter ${key}.`);
  return {
    name,
    key,
    parameter: { ...declared, ...changes },
    isRequired: argument ? !(changes.optional ?? argument.optional) : declared.required === true,
    type: declared.type === "id" ? "integer" : declared.type === "text" ? "string" : declared.type,
    isList: declared.multiple === true,
    ...JSON_FORMS[name],
  };
}

/** A tool as `tools/list` shows it. Naming its command lets a model map the skills' command lines to the tool. */
export function listingOf({ name, command, advice, fields, effect }: Tool): Listing {
  return {
    name,
    description: [`${command.summary} (tusk ${command.name}).`, advice].filter(Boolean).join(" "),
    inputSchema: {
      type: "object",
      properties: Object.fromEntries(fields.map((field) => [field.name, schemaOf(field)])),
      required: fields.filter((field) => field.isRequired).map((field) => field.name),
      additionalProperties: false,
    },
    annotations: command.writes
      ? { readOnlyHint: false, destructiveHint: effect !== undefined, openWorldHint: effect === "runs" }
      : { readOnlyHint: true, openWorldHint: false },
  };
}

function schemaOf({ type, isList, parameter }: Field): Schema {
  const { help: description, choices, min, max, default: fallback } = parameter;
  const value = {
    type,
    ...type === "object" && TYPED_CRITERION,
    ...choices && { enum: [...choices] },
    ...min !== undefined && { minimum: min },
    ...max !== undefined && { maximum: max },
    ...fallback !== undefined && { default: fallback },
  };
  return isList ? { type: "array", items: value, description } : { ...value, description };
}
