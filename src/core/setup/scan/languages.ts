import { type Rule, Syntax } from "./comments.ts";
import { BLOCK_SCALAR, CODE_FENCE, heredoc, lineComment, nestingComment, quoted, span } from "./rules.ts";

const SLASHES = lineComment(/\/\/(?<!\b(?:https?|ftp|file|wss?):\/\/)/);
const HASH = lineComment(/#/);
const SPACED_HASH = lineComment(/(?<!\S)#/);
const DASHES = lineComment(/--/);
const BLOCK = span(/\/\*/, "*/", "comment");
const NESTING_BLOCK = nestingComment(/\/\*/, /\/\*|\*\//g);
const MARKUP_COMMENT = span(/<!--/, "-->", "comment");
/** A line such as `# TODO: …` is code in no language, so it counts even where the marker is another language's. */
const BORROWED_MARKER = lineComment(/^[ \t]*(?:#|\/\/|\*|<!--)(?= +(?:TODO|FIXME|HACK|XXX):)/);

const DOUBLE = quoted(/"/);
const LONG_DOUBLE = quoted(/"/, { multiline: true });
const SINGLE = quoted(/'/);
/** After a letter, a quote is an apostrophe. */
const SINGLE_IN_PROSE = quoted(/(?<!\w)'/);
const LONG_SINGLE = quoted(/(?<!\w)'/, { multiline: true });
const TRIPLE = quoted(/"""|'''/, { multiline: true });
const RAW_TRIPLE = span(/"{3,}/, (opener) => opener);
/** Exactly one character between the quotes, which leaves out lifetimes, primes and symbols. */
const CHARACTER: Rule = { open: /'(?:[^'\\\n]|\\.[^'\n]{0,9})'/ };
const ESCAPE: Rule = { open: /\\./ };
const CSS_URL: Rule = { open: /url\([^'")\n]{0,2000}\)/ };

/** A slash starts a regular expression where a value is due, and divides anywhere else. */
const VALUE_IS_DUE = /(?:^|[=(,:;&|?{[~]|(?<![\w)\]])!|=>|\b(?:return|case|typeof|yield|if|when|unless))[ \t]{0,80}/;
const REGEX_BODY = /(?:[^\\/[\n]|\\.|\[(?:[^\\\]\n]|\\.){0,200}\]){1,500}/;
const REGEX: Rule = { open: new RegExp(`/(?![/*])(?<=${VALUE_IS_DUE.source}/)${REGEX_BODY.source}/`) };

function code(...rules: Rule[]): Syntax {
  return new Syntax(...rules, BORROWED_MARKER);
}

const JAVASCRIPT = code(SLASHES, BLOCK, REGEX, DOUBLE, SINGLE_IN_PROSE, quoted(/`/, { multiline: true, hole: "${" }));
const STYLES = code(CSS_URL, SLASHES, BLOCK, DOUBLE, SINGLE);
const PAGE = new Syntax(
  MARKUP_COMMENT,
  span(/<!\[CDATA\[/, "]]>"),
  span(/<(?:script|SCRIPT)\b[^<>]*(?<!\/)>/, (opener) => `</${opener.slice(1, 7)}`, JAVASCRIPT),
  span(/<(?:style|STYLE)\b[^<>]*(?<!\/)>/, (opener) => `</${opener.slice(1, 6)}`, STYLES),
  { open: /="[^"\n]*"/ },
);
const CPP_RAW = span(/R"\w{0,16}\(/, (opener) => `)${opener.slice(2, -1)}"`);
const RUST_RAW = span(/\b[bc]?r#*"/, (opener) => `"${opener.replace(/[^#]/g, "")}`);
const VERBATIM: Rule = { open: /@\$?"[^"]*(?:""[^"]*){0,1000}"/ };
const SHELL = code(
  ESCAPE,
  lineComment(/(?<![^\s;])#/),
  // Inside (( )), << is a shift.
  heredoc(/<<(?<!<<<|\(\([^)\n]{0,80}<<)-? ?['"\\]?[A-Za-z_]\w*/),
  { open: /\$'(?:[^'\\]|\\.){0,2000}'/ },
  span(/'/, "'"),
  quoted(/"/, { multiline: true, hole: "$(" }),
);
const SCRIPTING = code(
  { open: /\$[#'"]/ },
  HASH,
  span(/^=begin\b/, "\n=end", "comment"),
  span(/^=(?:pod|head\d)\b/, "\n=cut"),
  heredoc(/<<[~-]?['"]?[A-Z_]\w*/),
  span(/%[qQwWir][({[]/, (opener) => ")}]".charAt("({[".indexOf(opener.charAt(2)))),
  REGEX,
  TRIPLE,
  quoted(/"/, { multiline: true, hole: "#{" }),
  LONG_SINGLE,
);
const PHP = code(
  SLASHES,
  lineComment(/#(?!\[)/),
  BLOCK,
  MARKUP_COMMENT,
  heredoc(/<<< ?['"]?\w+/),
  LONG_DOUBLE,
  LONG_SINGLE,
);
const LUA = code(
  span(/--\[=*\[/, (opener) => opener.slice(2).replaceAll("[", "]"), "comment"),
  span(/\[=*\[/, (opener) => opener.replaceAll("[", "]")),
  DASHES,
  DOUBLE,
  SINGLE,
);
const POWERSHELL = code(
  span(/<#/, "#>", "comment"),
  SPACED_HASH,
  span(/@["']$/, (opener) => `\n${opener.charAt(1)}@`),
  { open: /"(?:[^"`]|`[^]){0,2000}"/ },
  span(/'/, "'"),
);
const YAML_QUOTE = quoted(/["'](?<=(?:^|[:-] |[[{,]) {0,80}["'])/);
const FALLBACK = code(
  SPACED_HASH,
  SLASHES,
  span(/(?<!\S)\/\*/, "*/", "comment"),
  MARKUP_COMMENT,
  DOUBLE,
  SINGLE_IN_PROSE,
);

/** Each syntax, after the extensions or whole file names that use it. Null is data, which has no comments. */
const LANGUAGES: readonly (readonly [string, Syntax | null])[] = [
  ["js jsx mjs cjs ts tsx mts cts json jsonc json5", JAVASCRIPT],
  ["c h cc cpp cxx hh hpp m mm cu", code(SLASHES, BLOCK, CPP_RAW, DOUBLE, CHARACTER)],
  ["cs", code(SLASHES, BLOCK, VERBATIM, RAW_TRIPLE, DOUBLE, CHARACTER)],
  ["java groovy gradle dart proto", code(SLASHES, BLOCK, TRIPLE, DOUBLE, SINGLE)],
  ["kt kts scala swift", code(SLASHES, NESTING_BLOCK, RAW_TRIPLE, DOUBLE, CHARACTER)],
  ["go", code(SLASHES, BLOCK, span(/`/, "`"), DOUBLE, CHARACTER)],
  ["rs", code(SLASHES, NESTING_BLOCK, RUST_RAW, LONG_DOUBLE, CHARACTER)],
  ["css scss sass less", STYLES],
  ["py pyi pyw pyx bzl graphql", code(HASH, TRIPLE, DOUBLE, SINGLE)],
  ["toml", code(HASH, span(/'''/, "'''"), TRIPLE, DOUBLE, { open: /'[^'\n]*'/ })],
  ["rb rake gemspec gemfile rakefile pl pm ex exs", SCRIPTING],
  ["sh bash zsh ksh", SHELL],
  ["ps1 psm1", POWERSHELL],
  ["php", PHP],
  ["lua", LUA],
  ["sql", code(DASHES, BLOCK, span(/'/, "'"), DOUBLE)],
  ["hs elm", code(DASHES, nestingComment(/\{-/, /\{-|-\}/g), DOUBLE, CHARACTER)],
  ["tf tfvars hcl", code(HASH, SLASHES, BLOCK, heredoc(/<<-?[A-Za-z_]\w*/), DOUBLE)],
  ["yml yaml", code(SPACED_HASH, BLOCK_SCALAR, YAML_QUOTE)],
  ["makefile mk dockerfile gitignore cfg conf ini r", code(SPACED_HASH, DOUBLE, SINGLE_IN_PROSE)],
  ["html htm xml svg vue svelte astro", PAGE],
  ["md mdx markdown rst adoc", new Syntax(MARKUP_COMMENT, CODE_FENCE, { open: /`[^`\n]+`/ })],
  ["csv tsv jsonl ipynb log diff patch map", null],
];
const BY_NAME = new Map(LANGUAGES.flatMap(([names, syntax]) => names.split(" ").map((name) => [name, syntax])));

/** The syntax of a file, by its extension, else by its `#!` line. Null when it cannot hold comments. */
export function syntaxOf(path: string, text: string): Syntax | null {
  const ending = path.slice(Math.max(path.lastIndexOf("."), path.lastIndexOf("/")) + 1).toLowerCase();
  const known = BY_NAME.get(ending);
  if (known !== undefined) return known;
  const shebang = /^#!.*/.exec(text)?.[0] ?? "";
  if (/\b(?:ba|z|k|da)?sh\b/.test(shebang)) return SHELL;
  if (/\b(?:node|deno|bun)\b/.test(shebang)) return JAVASCRIPT;
  if (/\b(?:ruby|perl)\b/.test(shebang)) return SCRIPTING;
  return (shebang.includes("python") && BY_NAME.get("py")) || FALLBACK;
}
