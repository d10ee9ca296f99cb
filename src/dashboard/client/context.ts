import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Backlog } from "./backlog.ts";
import type { Editor } from "./live/editor.ts";
import type { Route } from "./route.ts";
import type { Source } from "./source.ts";

export interface Page {
  backlog: Backlog;
  source: Source;
  route: Route;
  /** Null on the static page, which changes nothing. */
  editor: Editor | null;
}

export const PageContext = createContext<Page | null>(null);

export function usePage(): Page {
  return useContext(PageContext) as Page;
}
