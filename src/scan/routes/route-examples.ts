import { routeProblems } from "../../diagnostics/route-problems.js";
import { describe } from "../../model/describe.js";
import {
  isBody,
  shapeOfInput,
  successOf,
  type Example,
  type GroupInput,
  type Input,
  type Operation,
  type Result,
} from "../../model/operation.js";
import type { Json, Shape } from "../../model/shape.js";
import type { JsDocTag } from "../jsdoc.js";
import { parseJson, unfenced } from "../tag-values.js";
import { reportIn, type RouteScan, type RouteSite } from "./route-scan.js";

type Signature = Pick<Operation, "inputs" | "results" | "errorBody">;

/** Something that an example can be of. */
interface Subject {
  readonly of: Example["of"];
  readonly shape: Shape;
  /** Set for an object whose fields are parameters, each of which the document gives examples of its own. */
  readonly group?: GroupInput;
}

const anyText: Shape = { kind: "string", rules: [] };
const caption = /^([\w$]+\s+)?<caption>(.*?)<\/caption>/s;

/**
 * `@example {…}` is for the successful response or the request's body, whichever it fits first. `@example 404 {…}` and
 * `@example body {…}` say what they are for, and `body.small` or a caption names one. An example that is code is for
 * the handler's readers, and stays out.
 */
export function readExamples(
  scan: RouteScan,
  site: RouteSite,
  tags: readonly JsDocTag[],
  signature: Signature,
): Example[] {
  const examples: Example[] = [];
  for (const tag of tags) {
    const found = readExample(scan, tag, signature);
    const twin = (example: Example): boolean =>
      example.name !== undefined && examples.some(({ of, name }) => of === example.of && name === example.name);
    if (typeof found !== "string" && !found.some(twin)) examples.push(...found);
    else {
      const fault = typeof found === "string" ? found : "has the name of an earlier one";
      reportIn(scan, site, routeProblems.mismatchedExample(fault), tag.node);
    }
  }
  return examples;
}

/** The examples that one tag gives, or what is wrong with it. */
function readExample(scan: RouteScan, tag: JsDocTag, signature: Signature): Example[] | string {
  const captioned = caption.exec(tag.text)?.[2]?.replace(/\s+/g, " ").trim();
  const whole = unfenced(tag.text.replace(caption, "$1"));
  const [, address, rest] = parseJson(whole) === undefined ? (/^([\w$][^\s(=]*)\s+(.+)/s.exec(whole) ?? []) : [];
  const text = unfenced(rest ?? whole);
  const value = parseJson(text);
  const { subjects, name = captioned } = addressed(signature, address);
  const [first] = subjects;
  if (value === undefined) return /^[[{]/.test(text) && first ? "is not valid JSON" : [];
  if (!first)
    return address === undefined ? "has no JSON body to describe" : `is for ${address}, which the route lacks`;
  const fitting = subjects.find(({ shape }) => scan.accepts(shape, value));
  if (!fitting) return `is not the JSON of ${describe(first.shape)}`;
  return fitting.group ? spread(fitting.group, value, name) : [{ of: fitting.of, name, value }];
}

function spread({ key, members }: GroupInput, value: Json, name: string | undefined): Example[] {
  const given = new Map<string, Json>(Object.entries(value ?? {}));
  return members.flatMap((member) => {
    const own = given.get(member.name);
    return own === undefined ? [] : { of: `${key}.${member.fields[0].key}`, name, value: own };
  });
}

/** In `query.limit.few`, the longest start that is a subject says what the example is of, and the rest is its name. */
function addressed(signature: Signature, address: string | undefined): { subjects: Subject[]; name?: string } {
  const { inputs, results, errorBody } = signature;
  if (address === undefined) {
    const success = successOf(results);
    return { subjects: [...(success ? ofResult(success) : []), ...inputs.filter(isBody).flatMap(ofInput)] };
  }
  const status = Number(/^[45]\d\d\b/.exec(address)?.[0]);
  const all = [
    ...results.flatMap(ofResult),
    ...(errorBody && status ? [{ of: status, shape: errorBody }] : []),
    ...inputs.flatMap(ofInput),
  ];
  const steps = address.split(".");
  for (let length = steps.length; length > 0; length--) {
    const subjects = all.filter(({ of }) => String(of) === steps.slice(0, length).join("."));
    if (subjects.length > 0) return { subjects, ...(length < steps.length && { name: steps.slice(length).join(".") }) };
  }
  return { subjects: [] };
}

function ofResult(result: Result): Subject[] {
  const bytes = result.kind === "bytes" ? (result.described ?? (result.text ? anyText : undefined)) : undefined;
  const shape = "shape" in result ? result.shape : bytes;
  return shape ? [{ of: result.status, shape }] : [];
}

function ofInput(input: Input): Subject[] {
  const { key } = input;
  const shape = shapeOfInput(input);
  if (input.kind === "raw") return [{ of: key, shape: shape ?? { kind: "unknown" } }];
  if (!shape) return [];
  if (input.kind !== "group" || input.in === "form") return [{ of: key, shape }];
  const members = input.members.map(({ fields: [field] }) => ({ of: `${key}.${field.key}`, shape: field.shape }));
  return [{ of: key, shape, group: input }, ...members];
}
