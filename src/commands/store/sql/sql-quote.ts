import { quoteText } from "../../../platform/sqlite.ts";
import { defineCommand } from "../../command.ts";

export default defineCommand({
  name: "sql-quote",
  summary: "Quote any text as an SQL string",
  details: "Prints the text in single quotes, with inner ones doubled and no newline. A lone argument is always " +
    "the text, even one that looks like a flag, so this help is at: tusk help sql-quote",
  args: { text: { type: "text", optional: true, help: "The text; none gives ''" } },
  loneArgumentIsText: true,
  example: `tusk sql-quote "O'Neil"`,
  writes: false,
  output: "text",
  run({ text = "" }) {
    const quoted = quoteText(text);
    return { json: quoted, text: () => quoted, isBare: true };
  },
});
