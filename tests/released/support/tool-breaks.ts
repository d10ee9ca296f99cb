/** The part of JSON Schema that the MCP tools use. */
export interface Schema {
  type?: string;
  properties?: Record<string, Schema>;
  required?: string[];
  items?: Schema;
  enum?: unknown[];
  default?: unknown;
  minimum?: number;
  maximum?: number;
}

/** A schema without its prose, which may change. */
export function bareSchema(schema: Schema): Schema {
  const { type, properties, required, items, minimum, maximum } = schema;
  return {
    type,
    properties: properties && Object.fromEntries(Object.entries(properties).map(([k, v]) => [k, bareSchema(v)])),
    required,
    items: items && bareSchema(items),
    enum: schema.enum,
    default: schema.default,
    minimum,
    maximum,
  };
}

/** Each way in which arguments that fitted the released schema would not fit today's. */
export function toolBreaks(path: string, released: Schema, today: Schema | undefined): string[] {
  if (!today) return [`${path} is gone`];
  const lostChoices = today.enum && (released.enum ?? ["any value"]).filter((value) => !today.enum?.includes(value));
  const own = [
    today.type !== released.type && `was ${released.type}, and is ${today.type}`,
    ...(today.required ?? []).map((name) => !released.required?.includes(name) && `now requires ${name}`),
    lostChoices?.length && `no longer takes ${lostChoices.join(", ")}`,
    released.default !== undefined && today.default !== released.default && `no longer defaults to ${released.default}`,
    (today.minimum ?? -Infinity) > (released.minimum ?? -Infinity) && `now starts at ${today.minimum}`,
    (today.maximum ?? Infinity) < (released.maximum ?? Infinity) && `now ends at ${today.maximum}`,
  ].filter((what) => typeof what === "string");
  return [
    ...own.map((what) => `${path} ${what}`),
    ...released.items ? toolBreaks(`${path}[]`, released.items, today.items) : [],
    ...Object.entries(released.properties ?? {})
      .flatMap(([name, schema]) => toolBreaks(`${path}.${name}`, schema, today.properties?.[name])),
  ];
}
