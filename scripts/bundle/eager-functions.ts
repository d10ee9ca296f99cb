// V8 compiles a function when it is first called, and Deno's code cache holds only what was compiled before a module
// ran. So every run compiles the same functions again, unless they stand in parentheses, which V8 compiles at once.
import { parseSync, Visitor } from "rolldown/utils";

interface Span {
  start: number;
  end: number;
}

/** The same program, with parentheses around the functions that end at these offsets. A method cannot take them. */
export function withEagerFunctions(code: string, ends: ReadonlySet<number>): string {
  const { program } = parseSync("chunk.js", code);
  const methods = new Set<Span>();
  const expressions: Span[] = [];
  const note = (node: Span): void => void (ends.has(node.end) && !methods.has(node) && expressions.push(node));
  new Visitor({
    MethodDefinition: ({ value }) => void methods.add(value),
    Property: ({ method, kind, value }) => void ((method || kind !== "init") && methods.add(value)),
    FunctionExpression: note,
    ArrowFunctionExpression: note,
  }).visit(program);

  const insertions = expressions.flatMap(({ start, end }) => [{ at: start, text: "(" }, { at: end, text: ")" }])
    .sort((a, b) => a.at - b.at);
  const rewritten = ({ start, end }: Span): string => {
    let [text, from] = ["", start];
    for (const insertion of insertions.filter(({ at }) => at > start && at <= end)) {
      text += code.slice(from, insertion.at) + insertion.text;
      from = insertion.at;
    }
    return text + code.slice(from, end);
  };

  // A declaration becomes a variable, which moves to the top since a declaration can be called from anywhere.
  let [hoisted, rest, from] = ["", "", 0];
  for (const node of program.body) {
    if (node.type !== "FunctionDeclaration" || !ends.has(node.end)) continue;
    hoisted += `var ${node.id?.name} = (${rewritten(node)});\n`;
    rest += rewritten({ start: from, end: node.start });
    from = node.end;
  }
  return hoisted + rest + rewritten({ start: from, end: code.length });
}
