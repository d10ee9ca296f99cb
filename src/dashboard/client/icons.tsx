import type { VNode } from "preact";

const RING = "M8 1.75a6.25 6.25 0 1 0 0 12.5a6.25 6.25 0 1 0 0-12.5";

/** Drawn on a 16 by 16 grid. Each state has its own shape, so colour is never the only sign. */
const PATHS = {
  ready: RING,
  progress: `${RING}M8 4.75V8l2.25 1.5`,
  blocked: `${RING}M3.75 12.25l8.5-8.5`,
  done: `${RING}M5.25 8.25l1.9 1.9l3.6-4`,
  skipped: `${RING}M5.5 8h5`,
  board: "M2 2.5h4.5v11H2zM9.5 2.5H14v7H9.5z",
  graph: "M1.5 6h4v4h-4zM10.5 1.5h4v4h-4zM10.5 10.5h4v4h-4zM5.5 8H8M10.5 3.5H8v9h2.5",
  charts: "M3 13.5V9M8 13.5v-11M13 13.5V6",
  agents: "M3 5.5h10v7.5H3zM8 5.5V2.5M6 8.75v1M10 8.75v1M1 8.5v2M15 8.5v2",
  warning: "M8 2l6.5 11.5h-13zM8 6.5v3M8 11.5v.01",
  objective: `${RING}M8 5.5a2.5 2.5 0 1 0 0 5a2.5 2.5 0 1 0 0-5`,
  branch:
    "M4.5 2v8.5M4.5 10.5a1.75 1.75 0 1 0 0 3.5a1.75 1.75 0 1 0 0-3.5M11.5 3a1.75 1.75 0 1 0 0 3.5a1.75 1.75 0 1 0 0-3.5M11.5 6.5c0 3-2.5 3.5-5.5 4.5",
  comment: "M2.5 3h11v8H7.5l-3 2.5V11h-2z",
  parent: "M4 2.5V9.5h8.5M10 6.5l3 3l-3 3",
  search: "M7 2.5a4.5 4.5 0 1 0 0 9a4.5 4.5 0 1 0 0-9M10.5 10.5l3 3",
  add: "M8 3v10M3 8h10",
  edit: "M10.5 2.5l3 3l-7.5 7.5l-3.5.5l.5-3.5z",
  undo: "M5.5 3l-3 3l3 3M2.5 6h7a3.75 3.75 0 0 1 0 7.5H7",
  keys: "M1.5 4h13v8h-13zM4.5 6.75v.01M8 6.75v.01M11.5 6.75v.01M5 9.5h6",
  fold: "M4.5 6.25l3.5 3.5l3.5-3.5",
  theme: "M13.5 9.5a5.75 5.75 0 1 1-7-7a5 5 0 0 0 7 7z",
  close: "M4 4l8 8M12 4l-8 8",
  tusk: "M1.5 2.5l4.5-1c.4 6 3 9.2 9 8.5c-6 6.5-13.5 3-13.5-7.5z",
};

export type IconName = keyof typeof PATHS;

export function Icon({ name, label, tone }: { name: IconName; label?: string; tone?: string }): VNode {
  const meaning = label === undefined ? { "aria-hidden": true } : { role: "img" as const, "aria-label": label };
  return (
    <svg class={tone ? "icon toned" : "icon"} data-tone={tone} viewBox="0 0 16 16" {...meaning}>
      <path d={PATHS[name]} />
    </svg>
  );
}
