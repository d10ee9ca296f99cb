import { globMatcher } from "../../../platform/fs/glob.ts";
import { foldCase } from "../../../platform/text/fold.ts";
import { camelCaseParts, isUnspaced, splitWords } from "../../../platform/text/words.ts";

export type TopicTest = (topic: string) => boolean;

/** A language's names, and the endings of its files. An ending is a word of the path, and so a topic by itself. */
const LANGUAGES: Readonly<Record<string, string>> = {
  "typescript ts": "ts tsx mts cts",
  "javascript js": "js jsx mjs cjs",
  "react": "jsx tsx",
  "python py": "py pyi ipynb",
  "rust": "rs",
  "golang": "go",
  "ruby": "rb rake erb",
  "kotlin": "kt kts",
  "c# csharp dotnet": "cs",
  "c": "h",
  "c++ cpp": "cc cpp cxx h hh hpp",
  "objective-c objc": "m mm",
  "elixir": "ex exs",
  "haskell": "hs",
  "perl": "pl pm",
  "shell bash sh": "sh bash zsh",
  "powershell": "ps1",
  "css styles": "css scss sass less",
  "html": "htm",
  "markdown docs documentation": "md mdx",
  "docs documentation": "rst adoc",
  "yaml": "yml",
  "terraform": "tf",
  "protobuf": "proto",
  "graphql": "gql",
};
const TEST_WORDS = ["test", "tests", "testing"];
const TEST_FILE = /(^|\/)(tests?|specs?|__tests__|e2e)\/|(^|\/)(test_|conftest\.)[^/]*$|[._-](test|spec|cy)\.[^/]+$/i;
const TEST_CLASS = /[a-z](Tests?|Spec)\.\w+$/;
const PATH_LIKE = /^[\w@./-]*(\/[\w.-]+|\w\.[A-Za-z]\w*)$/;
const LONGEST_PATH = 300;
const MOST_PATHS = 50;

/** Tells the topics that a file is about: its language, words of its path, testing, and globs that match it. */
export function topicsOfPath(path: string): TopicTest {
  const ending = /\.([^./]+)$/.exec(path)?.[1]?.toLowerCase() ?? "";
  const languages = Object.entries(LANGUAGES).filter(([, endings]) => endings.split(" ").includes(ending));
  const names = languages.flatMap(([names]) => names.split(" "));
  if (TEST_FILE.test(path) || TEST_CLASS.test(path)) names.push(...TEST_WORDS);
  const isNamed = wordsIn(path);
  const plainPath = foldCase(path).replace(/^\.\//, "");
  return (topic) => {
    const folded = foldCase(topic);
    return names.includes(folded) || (/[*?{/]/.test(topic) ? matchesGlob(plainPath, folded) : isNamed(topic));
  };
}

/** Tells the topics that a text names, or that a file which it names is about. */
export function topicsOfText(text: string): TopicTest {
  const words = new Set(text.split(/[\s`'"()<>[\],;:]+/).filter((word) => word.length <= LONGEST_PATH));
  const paths = [...words].map((word) => word.replace(/[.!?]+$/, "")).filter((word) => PATH_LIKE.test(word));
  const tests = [wordsIn(text), ...paths.slice(0, MOST_PATHS).map(topicsOfPath)];
  return (topic) => tests.some((isAbout) => isAbout(topic));
}

/** As in .gitignore, a glob with no slash matches at any depth, and a folder stands for all that it holds. */
function matchesGlob(path: string, glob: string): boolean {
  const bare = glob.replace(/\/$/, "");
  const rooted = bare.includes("/") ? bare.replace(/^\//, "") : `**/${bare}`;
  return [rooted, `${rooted}/**`].some((pattern) => globMatcher(pattern)(path));
}

/** Finds a topic's words side by side in a text, in the singular or the plural, and inside `camelCase`. */
function wordsIn(text: string): TopicTest {
  const forms = [keyOf(splitWords(text)), keyOf(splitWords(text).flatMap(camelCaseParts))];
  return (topic) => {
    // C++ and C# would otherwise be the word "c".
    if (/[+#]/.test(topic)) return foldCase(text).includes(foldCase(topic));
    const words = splitWords(topic);
    const wanted = words.some(isUnspaced) ? keyOf(words).trim() : keyOf(words);
    return words.length > 0 && forms.some((form) => form.includes(wanted));
  };
}

function keyOf(words: readonly string[]): string {
  return ` ${words.map((word) => word.toLowerCase().replace(/(?<=..[^s])s$/, "")).join(" ")} `;
}
