import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import type { Card, Column } from "../../core/reports/board/data.ts";
import { useCardMotion } from "./card-motion.ts";
import { TaskCard } from "./card.tsx";
import { usePage } from "./context.ts";
import { Icon } from "./icons.tsx";
import { COLUMN_ORDER, COLUMNS, Paged } from "./parts.tsx";

const CARDS_PER_PAGE = 25;

export function Board({ tasks }: { tasks: Card[] }): VNode {
  const element = useRef<HTMLDivElement>(null);
  useCardMotion(element, usePage().backlog);
  const columns = Object.groupBy(tasks, (task) => task.column);
  return (
    <div class="board" ref={element}>
      {COLUMN_ORDER.map((name) => <BoardColumn key={name} name={name} tasks={columns[name] ?? []} />)}
    </div>
  );
}

function BoardColumn({ name, tasks }: { name: Column; tasks: Card[] }): VNode {
  const { title, tone } = COLUMNS[name];
  const { route } = usePage();
  const [isFolded, setFolded] = useState(false);
  const [chosen, setShowsAside] = useState<boolean | null>(null);
  // Someone who searches wants to see what was found.
  const showsAside = chosen ?? route.search !== "";
  const isAside = (task: Card): boolean =>
    name === "done" ? task.is_dropped : name !== "in_progress" && task.is_deferred;
  const [main, aside] = [tasks.filter((task) => !isAside(task)), tasks.filter(isAside)];
  const asideTitle = name === "done" ? "Dropped" : "Deferred";
  return (
    <section class="column" data-column={name}>
      <h2>
        <button type="button" class="fold" aria-expanded={!isFolded} onClick={() => setFolded(!isFolded)}>
          <Icon name={tone} tone={tone} />
          {title}
          <Total of={main} />
          <Icon name="fold" />
        </button>
      </h2>
      {!isFolded && <Cards title={title} tasks={main} />}
      {!isFolded && main.length === 0 && <p class="nothing">No tasks</p>}
      {!isFolded && aside.length > 0 && (
        <div class="aside">
          <button type="button" class="fold" aria-expanded={showsAside} onClick={() => setShowsAside(!showsAside)}>
            {asideTitle} <Total of={aside} />
            <Icon name="fold" />
          </button>
          {showsAside && <Cards title={asideTitle} tasks={aside} />}
        </div>
      )}
    </section>
  );
}

function Total({ of }: { of: Card[] }): VNode {
  return <span class="total">{of.length.toLocaleString("en-US")}</span>;
}

function Cards({ title, tasks }: { title: string; tasks: Card[] }): VNode {
  return (
    <Paged items={tasks} size={CARDS_PER_PAGE}>
      {(shown) => (
        <ul aria-label={title}>
          {shown.map((task) => (
            <li key={task.id}>
              <TaskCard task={task} />
            </li>
          ))}
        </ul>
      )}
    </Paged>
  );
}
