import { HttpError } from "../../http/http-error.js";
import { tooLarge } from "../../http/problem.js";
import { malformedMultipart, type FormCollector } from "../../http/request/form-collector.js";
import { collectBody, type BodyFeed } from "../../http/request/limited-body.js";

const partHeaderBytes = 16 * 1024;

/**
 * The platform's parser takes only a whole body. This watches the boundaries go by, so that reading stops within one
 * part of a limit; the exact limits are checked once the form is parsed.
 */
function watchParts(boundary: string, { limits }: FormCollector): (chunk: Uint8Array) => void {
  const delimiter = new TextEncoder().encode(`\r\n--${boundary}`);
  const largest = Math.max(limits.fileBytes, limits.bodyBytes);
  let [matched, partBytes, parts] = [0, 0, 0];
  return (chunk) => {
    let partStart = 0;
    for (let index = 0; index < chunk.length; index++) {
      if (matched === 0) index = chunk.indexOf(13, index);
      if (index < 0) break;
      matched = chunk[index] === delimiter[matched] ? matched + 1 : Number(chunk[index] === 13);
      if (matched < delimiter.length) continue;
      [matched, partBytes, partStart] = [0, 0, index];
      parts++;
    }
    partBytes += chunk.length - partStart;
    if (partBytes > largest + partHeaderBytes) throw tooLarge("A part of the form", largest);
    if (parts > limits.files + limits.fields + 1) throw new HttpError(413, "The form has too many parts.");
  };
}

export async function readMultipart(feed: BodyFeed, contentType: string, form: FormCollector): Promise<void> {
  const [, quoted, bare] = /;\s*boundary=(?:"([^"]+)"|([^\s;]+))/i.exec(contentType) ?? [];
  const boundary = quoted ?? bare;
  if (boundary === undefined) throw malformedMultipart();
  const body = await collectBody(feed, form.mostBytes, watchParts(boundary, form));
  let parts: FormData;
  try {
    // eslint-disable-next-line @typescript-eslint/no-deprecated -- Node's types advise against it for unbounded bodies
    parts = await new Response(body, { headers: { "content-type": contentType } }).formData();
  } catch {
    throw malformedMultipart();
  }
  parts.forEach((value, name) => {
    if (typeof value === "string") form.addText(name, value);
    else form.addFile(name, [value], value.name, value.type);
  });
}
