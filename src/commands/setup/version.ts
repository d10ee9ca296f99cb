import { VERSION } from "../../platform/version.ts";
import { defineCommand } from "../command.ts";

export default defineCommand({
  name: "version",
  summary: "Print tusk's version",
  example: "tusk version",
  writes: false,
  output: "text",
  run: () => ({ json: { version: VERSION }, text: () => `tusk version ${VERSION}` }),
});
