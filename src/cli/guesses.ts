import { commandWords } from "../commands/catalog.ts";
import { TOPICS } from "../commands/topics.ts";
import { misspelt } from "../platform/text/choices.ts";
import { type Message, phrase, tusk } from "../platform/text/phrase.ts";

// What to say to a command that does not exist. A hint names a command only for a word whose meaning is known, or for
// a slip of the fingers. A word that merely looks like a command gets none: that command would do something else.

const BY_GIT = "tusk has no such command. That is git's to do.";

const LEFT_OUT = "That command of the Python tusk is left out on purpose.";

/** The words of git, gh and other trackers, separated by commas, each with how the same is done here. */
const GUESSES: Readonly<Record<string, Message>> = {
  "insert, file, capture": phrase`To add a task: ${tusk("add", "TITLE")}`,
  "open": phrase`To read a task: ${tusk("show", "ID")}. To open a closed one again: ${tusk("reopen", "ID")}`,
  "get, info, cat, describe, details, inspect": phrase`To read a task: ${tusk("show", "ID")}`,
  "tasks, issues, todo, backlog, all": phrase`To list the open tasks: ${tusk("list")}`,
  "ready": phrase`To list the tasks that can be started: ${tusk("list", "--ready")}`,
  "blocked": phrase`To list the tasks that are held up: ${tusk("list", "--blocked")}`,
  "find, grep, query": phrase`To find tasks by their words: ${tusk("search", "WORDS")}`,
  "update, set, modify, change, amend": phrase`To change a task: ${tusk("edit", "ID")}`,
  "rename": phrase`To reword a task: ${tusk("edit", "ID", "--title", "TITLE")}`,
  "assign, unassign": phrase`To set who a task is for: ${tusk("edit", "ID", "--assignee", "NAME")}`,
  "label, labels, tag, tags": phrase`To label a task: ${tusk("edit", "ID", "--add-label", "NAME")}`,
  "priority, prioritize": phrase`To set a priority: ${tusk("edit", "ID", "--priority", "High")}`,
  "defer, snooze, postpone": phrase`To put a task off: ${tusk("edit", "ID", "--deferred")}`,
  "milestone, milestones, goal, goals": phrase`A goal that spans tasks is an objective: ${tusk("objective list")}`,
  "epic, parent, subtask": phrase`To add a part of a larger task: ${tusk("add", "TITLE", "--parent", "ID")}`,
  "mv, move": phrase`To put a task under another: ${tusk("edit", "ID", "--parent", "PARENT")}`,
  "note, annotate, comments": phrase`To comment on a task: ${tusk("comment", "ID", "TEXT")}`,
  "dep, depend, depends, link": phrase`To make one task wait for another: ${tusk("deps add", "TASK", "ON")}`,
  "block, blocker, hold": phrase`To hold a task for something outside: ${tusk("blockers add", "ID", "TEXT")}`,
  "unblock": phrase`To see what holds a task up: ${tusk("show", "ID")}`,
  "tree, graph": phrase`To draw the dependencies: ${tusk("deps graph")}`,
  "checkout, switch, claim, take, begin, work, develop, resume, pick": phrase`To work on a task: ${
    tusk("start", "ID")
  }`,
  "stop, pause, unclaim, release": phrase`To hand a task back, keeping its work: ${tusk("claims release", "ID")}`,
  "complete, resolve, fix": phrase`To close a task as completed: ${tusk("done", "ID")}`,
  "ship, land": phrase`To check, merge and close a task: ${tusk("finish", "ID")}`,
  "pr": phrase`Merging a task can go through a pull request: ${tusk("merge", "--help")}`,
  "rm, remove, delete, del, drop, cancel, archive": phrase`Tasks are closed rather than deleted: ${
    tusk("close", "ID", "--reason", "wont_do")
  }`,
  "log, reflog, blame": phrase`To see who changed what: ${tusk("history")}`,
  "revert, reset, rollback": phrase`To see what the last command changed, before undoing it: ${
    tusk("undo", "--dry-run")
  }`,
  "board, web, browse, ui, kanban, stats": phrase`To see the board and the charts: ${tusk("serve")}`,
  "check, verify": phrase`To run a criterion's check: ${tusk("criteria done", "ID")}`,
  "worktree": phrase`To start a task in a worktree of its own: ${tusk("start", "ID", "--worktree")}`,
  "completion": phrase`For tab completion: ${tusk("completions", "bash")}`,
  "auth, login": "tusk has no login. For GitHub it uses GH_TOKEN, or the login of gh.",
  "clone, diff, stash, rebase, remote, fetch, pull, push, bisect, clean, apply": BY_GIT,
  "bakeoff, plans, glossary": phrase`${LEFT_OUT} Its data is kept, for: ${tusk("sql", "SELECT …")}`,
  "version-bump, changelog-add": `${LEFT_OUT} Use your project's own release tools.`,
};

/** What gh's verbs mean after `task` or `issue`. */
const TASK_VERBS = ["add", "new", "create", "ls", "list", "show", "view", "edit", "comment", "close", "reopen", "next"];

const SEE_HELP = "List the commands with: tusk --help";

export function hintForUnknown(typed: readonly string[]): Message {
  const [word = "", second = ""] = typed.map((each) => each.toLowerCase());
  const known = commandWords();
  if (/^tasks?$/.test(word) && second !== "" && !second.startsWith("-")) {
    const isAboutTasks = !known.includes(second) || [...TASK_VERBS, "finish", "search", "status"].includes(second);
    return isAboutTasks ? hintForUnknown(typed.slice(1)) : SEE_HELP;
  }
  const guess = guessFor(word);
  if (guess) return guess;
  if (Object.hasOwn(TOPICS, word)) return `That is a topic of the help: tusk help ${word}`;

  const verb = word.replace(/^task-/, "");
  const exact = known.includes(word) ? word : TASK_VERBS.includes(verb) ? verb : `task-${word}`;
  const meant = known.includes(exact) ? [exact] : misspelt(word, known);
  if (meant.length > 0) return `Did you mean: ${meant.map((name) => `tusk ${name}`).join(", or ")}? ${SEE_HELP}`;
  if (word.startsWith("init-")) {
    return phrase`The Python tusk's init planners are left out on purpose. Set up with: ${tusk("init-wizard")}`;
  }
  const family = known.filter((name) => word !== "" && name.startsWith(`${word}-`));
  return guessFor(verb) ?? (family.length > 0 ? `These start with it: ${family.join(", ")}.` : SEE_HELP);
}

export function hintForSubcommand(group: string, typed: string | undefined, choices: readonly string[]): Message {
  const word = typed?.toLowerCase() ?? "";
  const all = `Use one of: ${choices.join(", ")}.`;
  if (group === "issue" && TASK_VERBS.includes(word)) {
    return phrase`That group is for issues on GitHub. ${all} For tusk's own tasks: ${tusk(word)}`;
  }
  const [meant, other] = misspelt(word, choices);
  return meant && !other ? `Did you mean: tusk ${group} ${meant}?` : all;
}

function guessFor(word: string): Message | undefined {
  return Object.entries(GUESSES).find(([words]) => words.split(", ").includes(word))?.[1];
}
