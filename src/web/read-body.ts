import { messageOf } from "../platform/errors.ts";
import { type Limit, MIB, overLimit } from "../platform/limits.ts";
import { parseJson } from "../platform/text/json.ts";
import { Refusal } from "./access.ts";

const BODY_LIMIT: Limit = { most: MIB, unit: "bytes", hint: "Store so long a text from a terminal." };

/** A request's JSON. It stops reading at the limit, whatever length the request claims. */
export async function readJsonBody(request: Request): Promise<unknown> {
  if (request.headers.get("content-type")?.split(";")[0] !== "application/json") {
    throw new Refusal(415, "The request must be application/json.");
  }
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  for await (const chunk of request.body ?? []) {
    size += chunk.length;
    if (size > BODY_LIMIT.most) {
      throw new Refusal(413, `${overLimit("The change", BODY_LIMIT).message} ${BODY_LIMIT.hint}`);
    }
    chunks.push(chunk);
  }
  try {
    return await parseJson(await new Blob(chunks).text(), "The request");
  } catch (error) {
    throw new Refusal(400, messageOf(error));
  }
}
