import type { VNode } from "preact";
import { useMemo, useRef } from "preact/hooks";
import { usePage } from "./context.ts";
import { choicesOf, FILTER_NAMES, FILTERS, isFiltered } from "./filters.ts";
import { count } from "./format.ts";
import { Icon } from "./icons.tsx";
import { go } from "./route.ts";

export function FilterBar({ matches }: { matches: number }): VNode {
  const page = usePage();
  const { backlog, route } = page;
  const search = useRef<HTMLInputElement>(null);
  const menus = useMemo(() => FILTERS.map((filter) => ({ filter, choices: choicesOf(backlog, filter) })), [backlog]);
  const choose = (key: string) => (event: Event) => {
    go({ [key]: (event.currentTarget as HTMLInputElement).value, around: "" }, { replace: true });
  };
  const clear = (): void => {
    go(Object.fromEntries(["search", "around", "objective", ...FILTERS].map((key) => [key, ""])));
    search.current?.focus();
  };
  const total = count(backlog.tasks.length, "task");
  return (
    <div class="toolbar" role="search">
      <label class="search">
        <Icon name="search" />
        <input
          ref={search}
          class="field"
          type="search"
          placeholder="Search tasks"
          aria-label="Search tasks"
          value={route.search}
          onInput={choose("search")}
        />
        <kbd>/</kbd>
      </label>
      <div class="filters">
        {menus.filter(({ choices }) => choices.length > 0).map(({ filter, choices }) => (
          <select
            key={filter}
            class={route[filter] ? "field chosen" : "field"}
            aria-label={FILTER_NAMES[filter]}
            value={route[filter]}
            onChange={choose(filter)}
          >
            <option value="">{FILTER_NAMES[filter]}</option>
            {choices.map((choice) => <option key={choice} value={choice}>{choice}</option>)}
          </select>
        ))}
      </div>
      {isFiltered(page) && <button type="button" class="button" onClick={clear}>Clear</button>}
      <span role="status">{isFiltered(page) ? `${matches.toLocaleString("en-US")} of ${total}` : total}</span>
    </div>
  );
}
