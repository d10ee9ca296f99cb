import { defineCommand } from "../command.ts";

export default defineCommand({
  name: "path",
  summary: "Print where the database is, whether or not it exists",
  example: "tusk path",
  writes: false,
  output: "text",
  run: (_input, { paths }) => ({ json: { path: paths.database }, text: () => paths.database }),
});
