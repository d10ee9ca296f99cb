import type { IdPrefix } from "../core/tasks/ids.ts";
import type { ErrorKind, TuskError } from "../platform/errors.ts";
import type { Message } from "../platform/text/phrase.ts";
import type { Line } from "../platform/text/styled.ts";
import type { Context } from "./context.ts";
import type { Topic } from "./topics.ts";

/** An argument or a flag. Its key is its name: `taskType` is typed `--task-type`. */
export interface Parameter {
  /**
   * `text` is a string that may be long: it can also come from `--<name>-file`, and `--<name>` works for an argument.
   * `id` takes `42`, `#42` or `TASK-42`; when `multiple`, commas separate ids too.
   */
  readonly type: "string" | "text" | "id" | "integer" | "number" | "boolean";
  readonly help: string;
  /** What stands for the value in help. */
  readonly placeholder?: string;
  /** A flag is optional unless it is `required`. An argument is required unless it is `optional`. */
  readonly required?: boolean;
  readonly optional?: boolean;
  /** A flag that can be repeated, or a last argument that takes all the rest. */
  readonly multiple?: boolean;
  /** A `multiple` flag that takes every value up to the next flag. */
  readonly greedy?: boolean;
  /** A `text` whose repeats become paragraphs. Otherwise the last one counts. */
  readonly paragraphs?: boolean;
  /** Accepted in any letter case, and passed on as spelt here. */
  readonly choices?: readonly string[];
  readonly default?: string | number;
  readonly min?: number;
  readonly max?: number;
  /** Other names of the flag, without dashes. One letter makes a short flag. */
  readonly aliases?: readonly string[];
  /** The Python tusk's names for the flag. The reference lists them, and help and completion do not. */
  readonly pythonAliases?: readonly string[];
  /** The whole flag exists only for the Python tusk's scripts, and is listed as those names are. */
  readonly isForPython?: boolean;
  /** An `id` of an objective: `OBJ-7` takes the place of `TASK-7`. */
  readonly prefix?: IdPrefix;
}

export type Parameters = Readonly<Record<string, Parameter>>;

type ValueOf<P extends Parameter> = P extends { choices: readonly (infer Choice)[] } ? Choice
  : P["type"] extends "string" | "text" ? string
  : number;

type InputOf<P extends Parameter, IsRequired> = P["type"] extends "boolean" ? boolean
  : P extends { multiple: true } ? ValueOf<P>[]
  : P extends { default: string | number } ? ValueOf<P>
  : IsRequired extends true ? ValueOf<P>
  : ValueOf<P> | undefined;

/** What `run` receives: every argument and flag by its key, checked and converted. */
export type Input<Args extends Parameters, Flags extends Parameters> =
  & { [Key in keyof Args]: InputOf<Args[Key], Args[Key] extends { optional: true } ? false : true> }
  & { [Key in keyof Flags]: InputOf<Flags[Key], Flags[Key] extends { required: true } ? true : false> };

/** What a command produced. The front end prints one of its two forms. */
export interface Result {
  /** It is read at most once, so a getter can put off costly work. */
  json?: unknown;
  /** The readable form, without a final newline. Null prints nothing. */
  text?: () => string | null;
  /** In place of `text`: styled lines that fit this many columns. It may load its renderer only when asked. */
  view?: (width: number) => readonly Line[] | Promise<readonly Line[]>;
  /** In place of `text`, for output of any size: prints it piece by piece, with its own final newline. */
  stream?: (print: (text: string) => void) => void;
  /** What the Python tusk of August 2026 printed to a pipe, one value a line. See `python_compat` in the config. */
  pythonJson?: () => readonly unknown[];
  /** The text is a value to splice into something else, and gets no newline. */
  isBare?: boolean;
  /** Overrides the declared `output`, for a command with a `--format` flag. */
  format?: "json" | "text";
  /** Not 0 for an outcome that scripts branch on, such as a duplicate found. Failures are thrown instead. */
  exitCode?: number;
  /** Failures that the command went on past. They are shown as a thrown one is. */
  errors?: readonly TuskError[];
}

/** How a run ended, for its `trailer`. */
export interface Ending {
  exitCode: number;
  /** The words typed after the command's name. They may be malformed. */
  args: readonly string[];
  /** Absent when the command threw, or never started. */
  result?: Result;
}

export interface Declaration<Args extends Parameters, Flags extends Parameters> {
  /** The words that run it, such as `task-get` or `criteria add`. */
  readonly name: string;
  readonly aliases?: readonly string[];
  /** It exists only for the Python tusk's scripts. `help --all` and the reference list it, and the topics do not. */
  readonly isForPython?: boolean;
  readonly summary: string;
  /** More for `--help` and the reference: the output, the exit statuses, the rules. */
  readonly details?: string;
  readonly args?: Args;
  readonly flags?: Flags;
  /** For a flag that people try and that it does not have: what to do instead. */
  readonly flagHints?: Readonly<Record<string, Message>>;
  /** Also accepts `-flag` for `--flag`. */
  readonly singleDashFlags?: boolean;
  /** Takes a lone argument as its text even when it looks like a flag, `--help` included. */
  readonly loneArgumentIsText?: boolean;
  /** Flags are still read after a bare `--`. */
  readonly ignoresDoubleDash?: boolean;
  /** Its texts replace stored ones, so a blank file or pipe, which is most likely a failed program's output, is refused. */
  readonly replacesText?: boolean;
  readonly example: string;
  /** Whether it may change the database or files. */
  readonly writes: boolean;
  /** Keeps a command that is not declared to write out of the agents' permissions, since some input makes it do more. */
  readonly needsApproval?: boolean;
  /** The flags, without dashes, with which such a command is sure only to read. */
  readonly onlyReadsWith?: readonly string[];
  /**
   * For a command that creates, starts, releases or closes a task: in a clone that shares its tasks, the team has its
   * changes before it returns. `around` also pulls first. `itself` leaves that to `asOneWinner`, which must wrap each
   * claim and each new task. An input named `dryRun` or `check` turns it off.
   */
  readonly syncs?: "around" | "itself";
  /** Without it, a run gives up the network permission, unless it `syncs` through PostgreSQL. */
  readonly usesNetwork?: boolean;
  /** `json`: always. `text`: unless `--json` is given. `auto`: text on a terminal, JSON to a pipe. */
  readonly output: "json" | "text" | "auto";
  /** Exit statuses that differ from the usual one for their kind of error. */
  readonly exitCodes?: Partial<Record<ErrorKind, number>>;
  /** The last line of standard output however the run ends, usage errors included. Help has none. */
  trailer?(ending: Ending): string;
  run(input: Input<Args, Flags>, context: Context): Result | Promise<Result>;
}

export interface Command extends Omit<Declaration<Parameters, Parameters>, "run"> {
  run(input: Record<string, unknown>, context: Context): Result | Promise<Result>;
}

/** Declares a command. Parsing, help, completion and the reference all come from this one declaration. */
export function defineCommand<
  const Args extends Parameters = Record<never, Parameter>,
  const Flags extends Parameters = Record<never, Parameter>,
>(declaration: Declaration<Args, Flags>): Command {
  return declaration as unknown as Command;
}

/** A heading of the help, and the module behind each first word under it. Modules load only when needed. */
export interface Section {
  readonly title: string;
  /** The page of `tusk help` that it is on. */
  readonly topic: Topic;
  readonly modules: Readonly<Record<string, () => Promise<{ default: Command | readonly Command[] }>>>;
}
