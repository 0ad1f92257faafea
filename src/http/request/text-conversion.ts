import type { ListText, ObjectText, ScalarText, Text } from "../../runtime/api.js";
import { setOwn } from "../../runtime/checks/kinds.js";
import { pointerBelow, type CodecIssue } from "../../runtime/codec-error.js";
import { findField, stepsOf, undecodable, type Fields, type FieldValue } from "./fields.js";

const decimal = /^-?(?:\d+(?:\.\d+)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const plainText: ScalarText = { kind: "scalar" };

export function fieldText({ fields, rest }: ObjectText, name: string): Text | undefined {
  return fields.find(([key]) => key === name)?.[1] ?? rest;
}

function convertScalar(value: string, { words, number, boolean, blankIsAbsent }: ScalarText): unknown {
  const word = words?.find(([spelling]) => spelling === value);
  if (word) return word[1];
  if (number && decimal.test(value)) {
    const converted = Number(value);
    if (number === "any" ? Number.isFinite(converted) : Number.isSafeInteger(converted)) return converted;
  }
  if (boolean && /^(?:true|1)$/i.test(value)) return true;
  // What a checkbox sends. Only the fields of a form that have no free text are marked so.
  if (boolean && blankIsAbsent && value === "on") return true;
  if (boolean && /^(?:false|0)$/i.test(value)) return false;
  return value;
}

function convertValue(value: FieldValue, text: Text, pointer: string, issues: CodecIssue[]): unknown {
  const reject = (message: string): null => {
    issues.push({ pointer, message });
    return null;
  };
  if (value === undecodable) return reject("has a broken percent escape");
  if (typeof value !== "string") return text.kind === "file" ? value : reject("must be text, not a file");
  switch (text.kind) {
    case "scalar":
      return convertScalar(value, text);
    case "file":
      return reject("must be a file");
    case "list":
      return convertList({ values: [value] }, text, pointer, issues);
    case "object":
    case "json":
      try {
        return JSON.parse(value);
      } catch {
        return reject(text.kind === "json" ? "must be JSON" : "must be an object, written as name[key]=value");
      }
  }
}

/** `a[]=1` and `a[0]=1` are how many clients spell a list. Ignoring them would drop a filter without a word. */
function itemsOf({ values, children }: Fields, pointer: string, issues: CodecIssue[]): Fields[] {
  const single = (value: FieldValue): Fields => ({ values: [value] });
  const below = [...(children ?? [])];
  if (below.some(([step]) => !/^\d*$/.test(step))) issues.push({ pointer, message: "must be a list, not an object" });
  below.sort(([one], [other]) => Number(one) - Number(other));
  return [...values.map(single), ...below.flatMap(([, item]) => (item.children ? item : item.values.map(single)))];
}

function convertList(fields: Fields, text: ListText, pointer: string, issues: CodecIssue[]): unknown {
  const items = itemsOf(fields, pointer, issues).flatMap((item): Fields | Fields[] => {
    const [value] = item.values;
    return text.split && typeof value === "string" ? value.split(",").map((part) => ({ values: [part] })) : item;
  });
  // In a tuple, a gap would move the later items to other places.
  const filled = text.elements ? items : items.filter((item) => !isLeftBlank(item, text.item));
  const converted = filled.map((item, index) =>
    convert(item, text.elements?.[index] ?? text.item, pointerBelow(pointer, index), issues),
  );
  // Some clients send a list of objects as one JSON array, others as one field for each object.
  const [only] = converted;
  const ofObjects = text.item.kind === "json" || text.item.kind === "object";
  return ofObjects && converted.length === 1 && Array.isArray(only) ? only : converted;
}

/** Empty text is what a browser sends for an input that was left blank, and curl for a file that was not chosen. */
function isLeftBlank({ values, children }: Fields, text: Text): boolean {
  const single = text.kind === "list" ? text.item : text;
  const hasNoBlank = single.kind === "file" || (single.kind === "scalar" && single.blankIsAbsent === true);
  return hasNoBlank && !children && values.every((value) => value === "");
}

/**
 * Gathers an object's fields. Undeclared names are passed on, for the reader to strip or reject, unless `isForeign`
 * says that they belong to someone else.
 */
export function convertObject(
  fields: Fields,
  text: ObjectText,
  pointer: string,
  issues: CodecIssue[],
  isForeign?: (name: string) => boolean,
): Record<string, unknown> {
  const data: Record<string, unknown> = {};
  const declared = new Set<string | undefined>();
  for (const [name, own] of text.fields) {
    const field = findField(fields, name);
    if (!field) continue;
    declared.add(stepsOf(name)[0]);
    if (isLeftBlank(field, own)) continue;
    setOwn(data, name, convert(field, own, pointerBelow(pointer, name), issues));
  }
  for (const [name, field] of fields.children ?? []) {
    if (declared.has(name) || isForeign?.(name) || (text.rest && isLeftBlank(field, text.rest))) continue;
    const ignored: CodecIssue[] = [];
    setOwn(
      data,
      name,
      convert(field, text.rest ?? plainText, pointerBelow(pointer, name), text.rest ? issues : ignored),
    );
  }
  return data;
}

/** Makes JSON-like data of what was sent. Judging the data is the reader's job; `issues` gets what it cannot see. */
export function convert(fields: Fields, text: Text, pointer: string, issues: CodecIssue[]): unknown {
  if (text.kind === "list") return convertList(fields, text, pointer, issues);
  const [value] = fields.values;
  if (value === undefined && text.kind === "object") return convertObject(fields, text, pointer, issues);
  if (value !== undefined && fields.values.length === 1 && !fields.children) {
    return convertValue(value, text, pointer, issues);
  }
  const expected = text.kind === "json" ? "JSON text" : "a single value";
  issues.push({ pointer, message: value === undefined ? `must be ${expected}` : "must be given only once" });
  return null;
}
