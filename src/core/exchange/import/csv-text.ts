import { TuskError } from "../../../platform/errors.ts";
import { statOrNull } from "../../../platform/fs/files.ts";
import { decodeText, readAtMost } from "../../../platform/fs/text-file.ts";
import { LIMITS, requireWithin } from "../../../platform/limits.ts";

/** How .xlsx, .ods and .numbers files begin, and how .xls files do. */
const WORKBOOK_SIGNATURES = [[0x50, 0x4b, 0x03, 0x04], [0xd0, 0xcf, 0x11, 0xe0]];

/** The text of a CSV file, with LF line ends. Excel's plain "CSV" is Windows-1252, so that is read with a warning. */
export function readCsvText(path: string, warnings: string[]): string {
  const bytes = readBytes(path);
  if (WORKBOOK_SIGNATURES.some((signature) => signature.every((byte, index) => bytes[index] === byte))) {
    throw new TuskError("invalid", `${path} is a workbook or an archive, not a CSV file.`, {
      hint: "Open it in a spreadsheet and save the sheet as CSV UTF-8.",
    });
  }
  const text = decodeText(bytes, path, () => {
    warnings.push(
      `${path} is not UTF-8, so it was read as Windows-1252. If its accented letters look wrong, save it as CSV UTF-8.`,
    );
  });
  // Some programs end a file with Ctrl-Z, and some write the byte-order mark twice.
  // deno-lint-ignore no-control-regex
  return text.replace(/\r\n?/g, "\n").replace(/^\ufeff+|\x1a\n?$/g, "");
}

function readBytes(path: string): Uint8Array {
  const info = statOrNull(path);
  const hint = "Give the path of the CSV file.";
  if (info === null) throw new TuskError("not_found", `${path} does not exist.`, { hint });
  if (info.isDirectory) throw new TuskError("invalid", `${path} is a folder, not a file.`, { hint });
  using file = Deno.openSync(path);
  const bytes = readAtMost(LIMITS.file.most + 1, (buffer) => file.readSync(buffer));
  requireWithin(bytes.length, LIMITS.file, path);
  return bytes;
}
