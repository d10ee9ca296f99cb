import type { VNode } from "preact";
import { usePage } from "./context.ts";
import { moment } from "./format.ts";
import { Icon } from "./icons.tsx";
import type { Editor } from "./live/editor.ts";
import { IconButton, RouteLink } from "./parts.tsx";
import { go, type Route } from "./route.ts";

const VIEWS = { board: "Board", agents: "Agents", graph: "Graph", charts: "Charts" };

export type View = keyof typeof VIEWS;

const VIEW_ORDER = Object.keys(VIEWS) as View[];

export function viewOf(route: Route): View {
  return VIEW_ORDER.find((view) => view === route.view) ?? "board";
}

export function Masthead(): VNode {
  const { backlog: { summary, tasks }, route, editor } = usePage();
  const claims = tasks.filter((task) => task.claim).length;
  return (
    <header class="masthead">
      <div class="brand">
        <Icon name="tusk" />
        <h1 class="clip">{summary.project}</h1>
      </div>
      <nav class="tabs">
        {tasks.length > 0 &&
          VIEW_ORDER.map((view) => (
            <RouteLink key={view} to={{ view, around: "" }} aria-current={view === viewOf(route) ? "page" : undefined}>
              <Icon name={view} />
              {VIEWS[view]}
              {view === "agents" && claims > 0 && <span class="total">{claims}</span>}
            </RouteLink>
          ))}
      </nav>
      {editor ? <LiveState editor={editor} /> : <span class="state">As of {moment(summary.generated_at)}</span>}
      <div class="tools">
        {editor && (
          <IconButton
            icon="undo"
            label={editor.lastChange ? `Undo: ${editor.lastChange}` : "Nothing to undo"}
            disabled={!editor.lastChange}
            onClick={() => editor.undo()}
          />
        )}
        <IconButton icon="keys" label="Keyboard shortcuts" class="desktop-only" onClick={() => go({ keys: "1" })} />
        <IconButton icon="theme" label="Switch between light and dark" onClick={switchTheme} />
      </div>
      {editor && (
        <button type="button" class="button primary" aria-label="New task" onClick={() => go({ add: "top" })}>
          <Icon name="add" />
          <span class="desktop-only">New task</span>
        </button>
      )}
    </header>
  );
}

function LiveState({ editor: { server } }: { editor: Editor }): VNode {
  const [text, tone] = server.problem
    ? ["Offline", "blocked"]
    : server.syncProblem
    ? ["Not synced", "progress"]
    : ["Live", "done"];
  return <span class="state live" data-tone={tone}>{text}</span>;
}

function switchTheme(): void {
  const { dataset } = document.documentElement;
  const theme = dataset.theme ?? (matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light");
  dataset.theme = theme === "dark" ? "light" : "dark";
}
