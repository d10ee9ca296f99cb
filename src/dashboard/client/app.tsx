import type { VNode } from "preact";
import { Agents } from "./agents.tsx";
import { Board } from "./board.tsx";
import { Charts } from "./charts.tsx";
import { PageContext, usePage } from "./context.ts";
import { FilterBar } from "./filter-bar.tsx";
import { matchingTasks } from "./filters.ts";
import { Graph } from "./graph.tsx";
import { Icon } from "./icons.tsx";
import { KeyHelp } from "./keys.tsx";
import type { Editor } from "./live/editor.ts";
import { NewTask } from "./live/new-task.tsx";
import { PriorityDrop } from "./live/priority-drop.tsx";
import { ToastArea } from "./live/toast.tsx";
import { Masthead, viewOf } from "./masthead.tsx";
import { Notice } from "./parts.tsx";
import { currentRoute } from "./route.ts";
import { TaskSheet } from "./sheet.tsx";
import type { Source } from "./source.ts";
import { Tiles } from "./tiles.tsx";

const TASK_VIEWS = { board: Board, agents: Agents, graph: Graph };

export function App({ source, editor }: { source: Source; editor: Editor | null }): VNode {
  const { backlog } = source;
  const problem = editor?.server.problem ?? editor?.server.syncProblem;
  const banner = problem && (
    <p class="banner" role="alert">
      <Icon name="warning" />
      {problem}
    </p>
  );
  if (!backlog) return <main>{banner}</main>;
  const route = currentRoute();
  const task = backlog.task(Number(route.task));
  const dialog = editor && route.add
    ? <NewTask editor={editor} />
    : route.keys
    ? <KeyHelp />
    : task && <TaskSheet task={task} />;
  return (
    <PageContext.Provider value={{ backlog, source, route, editor }}>
      <Masthead />
      <main>
        {banner}
        {backlog.tasks.length === 0 ? <Welcome /> : <Content />}
      </main>
      {dialog || <ToastArea />}
      {editor && <PriorityDrop editor={editor} />}
    </PageContext.Provider>
  );
}

function Content(): VNode {
  const page = usePage();
  const view = viewOf(page.route);
  if (view === "charts") {
    return (
      <>
        <Tiles />
        <Charts />
      </>
    );
  }
  const matches = matchingTasks(page);
  const View = TASK_VIEWS[view];
  return (
    <>
      {view === "board" && <Tiles />}
      <FilterBar matches={matches.length} />
      {matches.length > 0
        ? <View tasks={matches} />
        : <Notice title="No task matches">Try fewer words, or clear the filters.</Notice>}
    </>
  );
}

function Welcome(): VNode {
  return (
    <Notice title="No tasks yet">
      <p>Give your agent some notes with /create-task ($create-task in Codex), or add a task yourself:</p>
      <pre>tusk add "Add a changelog" --criteria "It exists"</pre>
      {usePage().editor
        ? (
          <p>
            Or press <kbd>n</kbd>. However a task is added, it shows here at once.
          </p>
        )
        : (
          <p>
            This page is a snapshot. For a live board, run <code>tusk serve</code>.
          </p>
        )}
    </Notice>
  );
}
