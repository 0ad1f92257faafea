import type { ts } from "ts-morph";
import type { Json } from "../../model/shape.js";
import type { FunctionWithBody } from "../routes/expressions.js";

/** What the source tells of an expression's value. `node` is where the value was made. */
export type Value = { readonly node: ts.Node } & (
  | { readonly kind: "literal"; readonly value: string | number | boolean | null | undefined }
  | { readonly kind: "pattern"; readonly source: string; readonly flags: string }
  | { readonly kind: "list"; readonly items: readonly Value[] }
  /** `open` if it may have more entries than these. */
  | { readonly kind: "record"; readonly entries: ReadonlyMap<string, Value>; readonly open: boolean }
  /** A package's export or a member of one, such as `RouterModule.register`. */
  | { readonly kind: "imported"; readonly module: string; readonly name: string }
  | { readonly kind: "class"; readonly declaration: ts.ClassLikeDeclaration; readonly scope?: Scope }
  | { readonly kind: "function"; readonly declaration: FunctionWithBody; readonly scope: Scope }
  /** A `new`, or a call that cannot be followed. `receiver` is the class of a static method. */
  | { readonly kind: "call"; readonly callee: Value; readonly args: readonly Value[]; readonly receiver?: Value }
  | { readonly kind: "either"; readonly options: readonly Value[] }
  | { readonly kind: "unknown" }
);

/** The arguments of the calls that are being followed. */
export type Scope = ReadonlyMap<ts.Node, Value>;

export function either(node: ts.Node, options: readonly Value[]): Value {
  const [only, second] = options;
  return only && !second ? only : { kind: "either", node, options };
}

export function isAbsent(value: Value | undefined): boolean {
  return value === undefined || (value.kind === "literal" && (value.value === undefined || value.value === null));
}

/** Whether the value is truthy, where that is certain. */
export function truthOf(value: Value): boolean | undefined {
  if (value.kind === "literal") return Boolean(value.value);
  return ["pattern", "list", "record", "class", "function"].includes(value.kind) ? true : undefined;
}

export function textOf(value: Value | undefined): string | undefined {
  return value?.kind === "literal" && typeof value.value === "string" ? value.value : undefined;
}

export function numberOf(value: Value | undefined): number | undefined {
  return value?.kind === "literal" && typeof value.value === "number" ? value.value : undefined;
}

export function booleanOf(value: Value | undefined): boolean | undefined {
  return value?.kind === "literal" && typeof value.value === "boolean" ? value.value : undefined;
}

export function jsonOf(value: Value | undefined): Json | undefined {
  if (value?.kind === "literal") return Number.isFinite(numberOf(value) ?? 0) ? value.value : undefined;
  if (value?.kind === "list") {
    const items = value.items.map(jsonOf);
    return items.every((item) => item !== undefined) ? items : undefined;
  }
  if (value?.kind !== "record" || value.open) return undefined;
  const entries = [...value.entries]
    .filter(([, entry]) => entry.kind !== "literal" || entry.value !== undefined)
    .map(([key, entry]) => [key, jsonOf(entry)] as const);
  return entries.every((entry): entry is [string, Json] => entry[1] !== undefined)
    ? Object.fromEntries(entries)
    : undefined;
}

export function entriesOf(value: Value | undefined): ReadonlyMap<string, Value> {
  return value?.kind === "record" ? value.entries : new Map();
}

/** One entry of an options object, if it is given and not null. */
export function optionOf(options: Value | undefined, name: string): Value | undefined {
  const entry = entriesOf(options).get(name);
  return isAbsent(entry) ? undefined : entry;
}

/** Whether an option is `true`. */
export function isOn(options: Value | undefined, name: string): boolean {
  return booleanOf(optionOf(options, name)) === true;
}

/** Whether the source leaves it open that an options object has this entry, or says that it has. */
export function mayHaveOption(options: Value | undefined, name: string): boolean {
  if (options?.kind !== "record") return options !== undefined && options.kind !== "literal";
  return options.entries.has(name) ? optionOf(options, name) !== undefined : options.open;
}

/** The items of a list, or the value alone, with everything that each may be. */
export function itemsOf(value: Value | undefined): Value[] {
  if (value?.kind === "list") return value.items.flatMap(itemsOf);
  if (value?.kind === "either") return value.options.flatMap(itemsOf);
  return value && !isAbsent(value) ? [value] : [];
}

/** Everything that a value may be. */
export function choicesOf(value: Value): Value[] {
  return value.kind === "either" ? value.options.flatMap(choicesOf) : [value];
}

/** The class or function itself, for an instance or a call. */
export function makerOf(value: Value): Value {
  return value.kind === "call" ? value.callee : value;
}

export function argumentsOf(value: Value): readonly Value[] {
  return value.kind === "call" ? value.args : [];
}

/** The class that a value is, also inside Nest's `mixin()`. */
export function classIn(value: Value): Value | undefined {
  const maker = makerOf(value);
  const [inner] = maker.kind === "imported" && maker.name === "mixin" ? argumentsOf(value) : [value];
  return inner?.kind === "class" ? inner : undefined;
}

export function isSameValue(first: Value, second: Value): boolean {
  if (first.kind === "literal" && second.kind === "literal") return first.value === second.value;
  if (first.kind === "imported" && second.kind === "imported") return first.name === second.name;
  return first.node === second.node;
}
