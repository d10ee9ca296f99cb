import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Card } from "../../core/reports/board/data.ts";
import { otherEnd, titleOf } from "./backlog.ts";
import { usePage } from "./context.ts";
import { count } from "./format.ts";
import { connectedGroups, excerptOf, type LinksOf } from "./graph-groups.ts";
import { type Drawing, layOut, NODE } from "./graph-layout.ts";
import { Icon } from "./icons.tsx";
import { ColumnMark, COLUMNS, Notice, Paged, RouteLink, TaskId, TaskLink } from "./parts.tsx";
import { go } from "./route.ts";

const GROUPS_PER_PAGE = 4;

type Place = Drawing["nodes"][number];

interface Scene {
  linksOf: LinksOf;
  matches: Set<Card>;
  /** The task that the reader asked to see. */
  centre: Card | undefined;
}

export function Graph({ tasks: matches }: { tasks: Card[] }): VNode {
  const { backlog, route } = usePage();
  if (backlog.summary.dependencies.length === 0) {
    return (
      <Notice title="No dependencies yet">
        <p>To make task 2 wait for task 1:</p>
        <pre>tusk deps add 2 1</pre>
      </Notice>
    );
  }
  const centre = backlog.task(Number(route.around));
  const showsFinished = route.finished !== "" || centre?.column === "done";
  const isOpen = (id: number) => backlog.task(id)?.column !== "done";
  const linksOf: LinksOf = (id) =>
    backlog.links(id).filter((link) => showsFinished || isOpen(link.task_id) || isOpen(link.depends_on_id));
  // A long chain is best entered where work can go on.
  const workable = matches.filter(({ column }) => column === "ready" || column === "in_progress");
  const groups = connectedGroups([...centre ? [centre] : [], ...workable, ...matches], linksOf);
  const scene = { linksOf, matches: new Set(matches), centre };
  const panel = (group: number[]): VNode => (
    <Group key={group.reduce((a, b) => Math.min(a, b))} scene={scene} group={group} />
  );
  return (
    <div class="stack">
      <div class="toolbar graph-tools">
        <label>
          <input
            type="checkbox"
            checked={showsFinished}
            onChange={() => go({ finished: showsFinished ? "" : "1", around: "" }, { replace: true })}
          />
          Include finished work
        </label>
        <div class="graph-key">
          {Object.values(COLUMNS).map(({ title, tone }) => (
            <span key={tone}>
              <Icon name={tone} tone={tone} />
              {title}
            </span>
          ))}
          <span>Dashed: contingent</span>
        </div>
      </div>
      <Paged items={groups} size={GROUPS_PER_PAGE}>{(shown) => <div class="graphs">{shown.map(panel)}</div>}</Paged>
      {groups.length === 0 && <Notice title="Nothing to draw">None of these tasks has an open dependency.</Notice>}
    </div>
  );
}

function Group({ scene, group }: { scene: Scene; group: number[] }): VNode {
  const { route } = usePage();
  const excerpt = excerptOf(group, scene.linksOf);
  // A live update that changes no link leaves the drawing and the reader's place in it alone.
  const shape = [...excerpt.links.map((link) => JSON.stringify(link)), ...excerpt.ids].sort().join();
  const drawing = useMemo(() => layOut(excerpt), [shape]);
  const scroller = useRef<HTMLDivElement>(null);
  const [scaleToFit, setScaleToFit] = useState(1);
  const [isShrunk, setShrunk] = useState(false);

  useLayoutEffect(() => {
    const [box, start] = [scroller.current, drawing.nodes.find(({ id }) => id === group[0])];
    if (!box || !start) return;
    box.scrollTo(start.x + (NODE.width - box.clientWidth) / 2, start.y + (NODE.height - box.clientHeight) / 2);
    box.querySelector<HTMLElement>(".node.centre")?.focus();
  }, [route.around, route.search]);
  useLayoutEffect(() => {
    const box = scroller.current;
    if (box && !isShrunk) setScaleToFit(Math.min(box.clientWidth / drawing.width, box.clientHeight / drawing.height));
  }, [drawing, isShrunk]);

  const size = { width: `${drawing.width}px`, height: `${drawing.height}px`, zoom: isShrunk ? scaleToFit : 1 };
  return (
    <section class="panel">
      <header>
        <h2>{count(group.length, "linked task")}</h2>
        {excerpt.ids.size < group.length && (
          <span class="muted">Showing the {excerpt.ids.size} nearest to TASK-{group[0]}</span>
        )}
        {scaleToFit < 1 && (
          <button type="button" class="button" onClick={() => setShrunk(!isShrunk)}>
            {isShrunk ? "Full size" : "Shrink to fit"}
          </button>
        )}
      </header>
      <div class="graph-scroll" ref={scroller}>
        <div class="graph" style={size}>
          <Arrows {...drawing} />
          {drawing.nodes.map((place) => {
            const beyond = scene.linksOf(place.id).map((link) => otherEnd(link, place.id)).filter((id) =>
              !excerpt.ids.has(id)
            );
            return (
              <GraphNode key={place.id} scene={scene} place={place} beyond={beyond} isStart={place.id === group[0]} />
            );
          })}
        </div>
      </div>
    </section>
  );
}

/** `beyond` are the linked tasks that did not fit. If the drawing already starts here, only the details hold them all. */
function GraphNode(
  { scene, place: { id, x, y }, beyond, isStart }: { scene: Scene; place: Place; beyond: number[]; isStart: boolean },
): VNode | null {
  const task = usePage().backlog.task(id);
  if (!task) return null;
  const look = task === scene.centre ? "centre" : scene.matches.has(task) ? "" : "faded";
  const box = { left: `${x}px`, top: `${y}px`, width: `${NODE.width}px`, height: `${NODE.height}px` };
  const next = beyond.length === 1 ? beyond[0] : id;
  return (
    <>
      <TaskLink id={id} class={`node ${look}`} title={task.summary} data-tone={COLUMNS[task.column].tone} style={box}>
        <span class="card-line">
          <ColumnMark task={task} />
          <TaskId id={id} />
        </span>
        <span class="card-title">{titleOf(task)}</span>
      </TaskLink>
      {beyond.length > 0 && (
        <RouteLink
          to={isStart && next === id ? { task: String(id) } : { around: String(next) }}
          class="button node-more"
          style={{ left: `${x + NODE.width - 8}px`, top: `${y}px` }}
        >
          {beyond.length.toLocaleString("en-US")} more
        </RouteLink>
      )}
    </>
  );
}

function Arrows({ width, height, edges }: Drawing): VNode {
  return (
    <svg width={width} height={height} aria-hidden="true">
      <marker id="arrowhead" viewBox="0 0 8 8" refX="7" refY="4" markerWidth="5" markerHeight="5" orient="auto">
        <path class="arrowhead" d="M0 0L8 4L0 8z" />
      </marker>
      {edges.map(({ link, path }) => (
        <path key={path} class={`edge ${link.relationship_type}`} d={path} marker-end="url(#arrowhead)" />
      ))}
    </svg>
  );
}
