import type {
  BodyInput,
  GroupInput,
  Input,
  ItemsInput,
  ParameterInput,
  RawBodyInput,
  Route,
  Text,
} from "../../runtime/api.js";
import { pointerBelow, type CodecIssue } from "../../runtime/codec-error.js";
import type { Exchange } from "../exchange.js";
import { isCodecError } from "../is-codec-error.js";
import type { Limits } from "../limits.js";
import { InvalidRequest, type RequestIssue } from "../problem.js";
import { parameterNames } from "../route-table.js";
import { readForm } from "./body/form.js";
import { readJsonLines } from "./body/json-lines.js";
import { readJsonBody } from "./body/json.js";
import { readRawBody } from "./body/raw.js";
import { addField, decodePercents, findField, parseCookies, parseUrlencoded, stepsOf, type Fields } from "./fields.js";
import { convert, convertObject, fieldText } from "./text-conversion.js";

type Place = RequestIssue["in"];
type BodyPart = BodyInput | RawBodyInput | ItemsInput | GroupInput;

/** Reads all of a route's inputs, or throws one 400 that lists every fault. Only a route with a body needs a promise. */
export type InputReader = (exchange: Exchange) => unknown[] | Promise<unknown[]>;

export function isBodyPart(input: Input): input is BodyPart {
  return input.kind === "group" ? input.in === "form" : input.kind !== "context" && input.kind !== "parameter";
}

export function takesBody(route: Route): boolean {
  return route.inputs.some(isBodyPart);
}

/** The faults of one request. */
class Findings {
  readonly issues: RequestIssue[] = [];

  add(place: Place, base: string, issues: readonly CodecIssue[]): void {
    for (const { pointer, message } of issues) this.issues.push({ in: place, pointer: base + pointer, message });
  }

  /** Runs a reader. Where the conversion has already named a fault, the reader's echo of it is dropped. */
  read(place: Place, base: string, reader: (data: unknown) => unknown, data: unknown, known: CodecIssue[]): unknown {
    this.add(place, "", known);
    try {
      return reader(data);
    } catch (error) {
      if (!isCodecError(error)) throw error;
      const named = new Set(known.map(({ pointer }) => pointer));
      this.add(
        place,
        base,
        error.issues.filter(({ pointer }) => !named.has(base + pointer)),
      );
      return undefined;
    }
  }

  settle(values: unknown[]): unknown[] {
    if (this.issues.length > 0) throw new InvalidRequest(this.issues);
    return values;
  }
}

/** Reads one input from the head of a request. The body's place is filled in later. */
type Step = (exchange: Exchange, query: Fields, findings: Findings) => unknown;

const noFields: Fields = { values: [] };

function pathField(written: string | undefined, text: Text): Fields | undefined {
  if (written === undefined) return undefined;
  return { values: text.kind === "list" ? written.split(",").map(decodePercents) : [decodePercents(written)] };
}

function headerField(written: string | undefined, text: Text): Fields | undefined {
  if (written === undefined) return undefined;
  return { values: text.kind === "list" ? written.split(",").map((item) => item.trim()) : [written] };
}

function declaredFields(input: GroupInput, find: (name: string, text: Text) => Fields | undefined): Fields {
  const root: Fields = { values: [] };
  for (const [name, text] of input.text.fields) {
    for (const value of find(name, text)?.values ?? []) addField(root, name, value);
  }
  return root;
}

function parameterReader(input: ParameterInput): (field: Fields | undefined, findings: Findings) => unknown {
  const pointer = pointerBelow("", input.name);
  return (field, findings) => {
    const issues: CodecIssue[] = [];
    if (field) return findings.read(input.in, pointer, input.read, convert(field, input.text, pointer, issues), issues);
    if (input.default !== undefined) return input.read(structuredClone(input.default));
    if (!input.optional) findings.add(input.in, pointer, [{ pointer: "", message: "is required" }]);
    return undefined;
  };
}

/** `credentialNames` are the query parameters and cookies that carry API keys, which no group may swallow. */
export function createInputReader(route: Route, limits: Limits, credentialNames: readonly string[]): InputReader {
  const { inputs } = route;
  const pathNames = parameterNames(route.path);
  const readsQuery = inputs.some((input) => "in" in input && input.in === "query");
  const ownNames = inputs.flatMap((input) => (input.kind === "parameter" && input.in === "query" ? input.name : []));
  const taken = new Set([...ownNames, ...credentialNames].map((name) => stepsOf(name)[0]));
  const bodyPart = inputs.find(isBodyPart);

  function readGroup(input: GroupInput, fields: Fields, findings: Findings): unknown {
    const issues: CodecIssue[] = [];
    // A query string or a cookie jar is shared with others, and the document has no way to close it.
    const isForeign = (name: string): boolean => input.in !== "form" && (!input.text.rest || taken.has(name));
    const data = convertObject(fields, input.text, "", issues, isForeign);
    if (input.optional && Object.keys(data).length === 0) return undefined;
    return findings.read(input.in === "form" ? "body" : input.in, "", input.read, data, issues);
  }

  function fieldsOf(input: GroupInput, { incoming, pathValues }: Exchange, query: Fields): Fields {
    if (input.in === "query") return query;
    if (input.in === "cookie") {
      return parseCookies(incoming.header("cookie"), (name) => fieldText(input.text, name)?.kind === "list");
    }
    return declaredFields(input, (name, text) =>
      input.in === "path"
        ? pathField(pathValues[pathNames.indexOf(name)], text)
        : headerField(incoming.header(name.toLowerCase()), text),
    );
  }

  function stepFor(input: Input): Step {
    if (input.kind === "context") return (exchange) => exchange.context();
    if (input.kind === "parameter") {
      const read = parameterReader(input);
      if (input.in === "query") return (_exchange, query, findings) => read(findField(query, input.name), findings);
      const index = pathNames.indexOf(input.name);
      return ({ pathValues }, _query, findings) => read(pathField(pathValues[index], input.text), findings);
    }
    if (input.kind !== "group" || input.in === "form") return () => undefined;
    return (exchange, query, findings) => readGroup(input, fieldsOf(input, exchange, query), findings);
  }

  const steps = inputs.map(stepFor);

  function readHead(exchange: Exchange, findings: Findings): unknown[] {
    const query = readsQuery ? parseUrlencoded(exchange.incoming.query(), limits.queryParameters) : noFields;
    if (query) return steps.map((step) => step(exchange, query, findings));
    const message = `has more than ${String(limits.queryParameters)} parameters`;
    throw new InvalidRequest([{ in: "query", pointer: "", message }]);
  }

  async function readBody(input: BodyPart, exchange: Exchange, findings: Findings): Promise<unknown> {
    const { incoming } = exchange;
    try {
      if (input.kind === "body") return await readJsonBody(incoming, input, limits);
      if (input.kind === "raw") return await readRawBody(exchange, input, limits);
      if (input.kind === "items") return await readJsonLines(exchange, input, limits);
      return readGroup(input, await readForm(incoming, input.text, limits), findings);
    } catch (error) {
      if (!(isCodecError(error) || error instanceof InvalidRequest)) throw error;
      findings.add("body", "", error.issues);
      return undefined;
    }
  }

  if (inputs.length === 0) return () => [];
  return (exchange) => {
    const findings = new Findings();
    const values = readHead(exchange, findings);
    if (!bodyPart) return findings.settle(values);
    return readBody(bodyPart, exchange, findings).then((body) => {
      values[inputs.indexOf(bodyPart)] = body;
      return findings.settle(values);
    });
  };
}
