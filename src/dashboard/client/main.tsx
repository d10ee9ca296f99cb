// The script of both pages. The static one carries its data, and the live one has a token in its address.
import { render } from "preact";
import { App } from "./app.tsx";
import { handleKey } from "./keys.tsx";
import { Editor } from "./live/editor.ts";
import { Server } from "./live/server.ts";
import { snapshotSource } from "./source.ts";

const json = document.getElementById("data")?.textContent;
const source = json
  ? snapshotSource(JSON.parse(json))
  : new Server(new URLSearchParams(location.search).get("token") ?? "", show);
const editor = source instanceof Server ? new Editor(source) : null;

function show(): void {
  render(<App source={source} editor={editor} />, document.getElementById("app") as HTMLElement);
}

addEventListener("popstate", show);
addEventListener("keydown", (event) => handleKey(event, editor));
show();
editor?.server.follow();
