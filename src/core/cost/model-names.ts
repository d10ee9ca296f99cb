const SNAPSHOT_OR_WINDOW = /(-\d{8})?(\[1m\])?$/;
/** Bedrock's `us.anthropic.`, Vertex's `publishers/anthropic/models/`, a gateway's `openai/`, and a Bedrock ARN. */
const PROVIDER_PREFIX = /^(.*\/)?(([a-z-]+\.)?(anthropic|openai)\.)?(?=claude-|gpt-)/;
/** `-20250929-v1:0` on Bedrock, `@20250929` on Vertex, `-2025-08-07` at OpenAI. */
const VERSION_SUFFIX = /(-\d{8}|-\d{4}-\d\d-\d\d|-latest)?(-v\d+(:\d+)?)?(@(\d{8}|default|latest))?(\[1m\])?$/;
const VERSIONED = /^(claude-[a-z]+|gpt)-(\d+)(?:[-.](\d{1,2}))?((?:-[a-z]+)*)$/;

/** The names that a transcript's model may be priced under, from the most exact to the vendor's own. */
export function spellingsOf(model: string): string[] {
  const id = model.toLowerCase();
  const undated = id.replace(SNAPSHOT_OR_WINDOW, "");
  return PROVIDER_PREFIX.test(id)
    ? [id, undated, id.replace(PROVIDER_PREFIX, "").replace(VERSION_SUFFIX, "")]
    : [id, undated];
}

/** The latest of `known` in the model's family, such as Opus, if the model is later still. */
export function predecessorOf(name: string, known: Iterable<string>): string | undefined {
  const model = versionOf(name);
  if (!model) return undefined;
  const family = [...known].flatMap((other) => versionOf(other) ?? []).filter(({ family }) => family === model.family);
  const [latest] = family.sort((a, b) => b.version - a.version);
  return latest && latest.version < model.version ? latest.name : undefined;
}

function versionOf(name: string): { name: string; family: string; version: number } | undefined {
  const [, line, major, minor = "0", variant] = VERSIONED.exec(name) ?? [];
  return line ? { name, family: line + variant, version: Number(major) * 100 + Number(minor) } : undefined;
}
