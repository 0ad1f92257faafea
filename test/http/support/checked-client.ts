import { unescape } from "node:querystring";
import { Ajv2020 } from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import { expect } from "chai";

export interface Received {
  status: number;
  header(name: string): string | null | undefined;
  text: string;
}

function itemsOf(mediaType: string, text: string) {
  if (mediaType === "text/event-stream")
    return [...text.matchAll(/^data: (.*)\n\n/gm)].map(([, data]) => JSON.parse(data));
  return text
    .split("\n")
    .slice(0, -1)
    .map((line) => JSON.parse(line));
}

/**
 * Judges responses by an OpenAPI 3.1 or 3.2 document, with Ajv and no code of tuplewire's. A status must be listed by
 * its number, unless it is `ownStatus`: `default` would let anything pass.
 */
export function createJudge(document: any, ownStatus?: number) {
  const ajv = addFormats.default(new Ajv2020({ strict: false, logger: false })).addSchema(document, "document");
  const validate = (steps: string[], value: unknown) => {
    const pointer = steps.map((step) => encodeURIComponent(step.replaceAll("~", "~0").replaceAll("/", "~1"))).join("/");
    const validator = ajv.getSchema(`document#/${pointer}`)!;
    if (!validator(value))
      expect.fail(`${steps.join(" ")}: ${ajv.errorsText(validator.errors)} in ${JSON.stringify(value)}`);
  };
  const templates = Object.keys(document.paths)
    .sort((one, other) => one.split("{").length - other.split("{").length)
    .map((path) => ({ path, pattern: new RegExp(`^${path.replaceAll(".", "\\.").replace(/\{.*?\}/g, "[^/]+")}/?$`) }));
  // OpenAPI cannot say that a last parameter takes the rest of the path, so that reading is tried last.
  const wide = templates.filter(({ path }) => path.endsWith("/{key}"));
  templates.push(...wide.map(({ path }) => ({ path, pattern: new RegExp(`^${path.replace("{key}", ".+")}$`) })));

  return (method: string, target: string, received: Received) => {
    const verbs = method === "HEAD" ? ["head", "get"] : [method.toLowerCase()];
    const [found] = templates
      .filter(({ pattern }) =>
        pattern.test(target.split("?")[0].replace(/(?:%[c-f]\w)(?:%[89ab]\w)+/gi, (text) => unescape(text))),
      )
      .flatMap(({ path }) => verbs.filter((verb) => document.paths[path][verb]).map((verb) => [path, verb]));
    if (!found) expect.fail(`${method} ${target} is not in the document`);
    const [path, verb] = found;
    const place = `${method} ${target} ${received.status}`;
    const key = received.status === ownStatus ? "default" : String(received.status);
    const response = document.paths[path][verb].responses[key];
    if (!response) expect.fail(`${place} is not in the document: ${received.text}`);
    const steps = response.$ref?.split("/").slice(1) ?? ["paths", path, verb, "responses", key];
    const { content, headers = {} } = steps.reduce((parent: any, step: string) => parent[step], document);

    for (const [name, header] of Object.entries<any>(headers)) {
      if (header.required) expect(received.header(name), `${place}: header ${name}`).to.be.a("string");
    }
    if (!content || method === "HEAD") expect(received.text, place).to.equal("");
    if (!content) return undefined;
    const mediaType = received.header("content-type")?.split(";")[0] ?? "";
    if (!content[mediaType] && content["*/*"]) return undefined;
    expect(Object.keys(content), place).to.include(mediaType);
    if (method === "HEAD") return undefined;

    if (/jsonl|ndjson|event-stream/.test(mediaType)) {
      const items = itemsOf(mediaType, received.text);
      validate([...steps, "content", "application/json", "schema"], items);
      return items;
    }
    if (!/json$/.test(mediaType)) return undefined;
    const body = JSON.parse(received.text);
    validate([...steps, "content", mediaType, "schema"], body);
    return body;
  };
}

export type Client = ReturnType<typeof checkedClient>;

/** `client("POST /trips", { json })`. Each response is checked against the document before the test sees it. */
export function checkedClient(base: string, document: any, ownStatus?: number) {
  const judge = createJudge(document, ownStatus);
  return async (line: string, { json, ...init }: RequestInit & { json?: unknown } = {}) => {
    const [method, target] = line.split(" ");
    const sent = json !== undefined && {
      body: JSON.stringify(json),
      headers: { "content-type": "application/json", ...init.headers },
    };
    // In one piece, so that the client has sent a whole form by the time that it is refused.
    const form = init.body instanceof FormData && new Response(init.body);
    const whole = form && { headers: form.headers, body: await form.arrayBuffer() };
    const response = await fetch(base + target, { method, duplex: "half", ...init, ...sent, ...whole });
    const { status, headers } = response;
    const text = await response.text();
    return {
      status,
      headers,
      text,
      body: judge(method, target, { status, header: (name) => headers.get(name), text }),
    };
  };
}

/** The faults of a 400, as `"query /limit"`. */
export function faultsOf({ status, body }: { status: number; body: any }) {
  expect(status).to.equal(400);
  return body.errors.map((error: any) => `${error.in} ${error.pointer}`.trim());
}
