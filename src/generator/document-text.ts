const mark = /^\s*"?x-generator"?:\s*["']?tuplewire\b|"x-generator":"tuplewire\b/m;
const discoveredMark = /"?x-generator"?:\s*["']?tuplewire --discover/;

/** Adds the mark by which a later run knows that it may replace the document, and how its routes were found. */
export function markDocument<Document extends { openapi: string }>(document: Document, isDiscovered = false): Document {
  const generator = isDiscovered ? "tuplewire --discover" : "tuplewire";
  return Object.assign({ openapi: document.openapi, "x-generator": generator }, document);
}

/** Searches the text, so that a document with merge conflicts in it is still known. */
export function isMarkedDocument(text: string): boolean {
  return mark.test(text);
}

export function isDiscoveredDocument(text: string): boolean {
  return discoveredMark.test(text);
}

export async function printDocument(document: object, file: string): Promise<string> {
  const json = `${JSON.stringify(document, undefined, 2)}\n`;
  if (!isYaml(file)) return json;
  const { stringify } = await import("yaml");
  // Many readers follow YAML 1.1, where an unquoted `no` is false and `2024-01-01` a date.
  return stringify(JSON.parse(json), { compat: "yaml-1.1", lineWidth: 0 });
}

/** Throws if the text is malformed. */
export async function parseDocument(text: string, file: string): Promise<unknown> {
  if (!isYaml(file)) return JSON.parse(text) as unknown;
  const { parse } = await import("yaml");
  return parse(text, { logLevel: "error" }) as unknown;
}

function isYaml(file: string): boolean {
  return /\.ya?ml$/i.test(file);
}
