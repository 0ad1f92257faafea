import type { Rule } from "./rule.js";

/**
 * A shape is everything that tuplewire knows of one type: what its values look like in the program and on the wire.
 * Shapes refer to each other directly, so a recursive type is a cyclic graph; walk one with `reachable`.
 */
export type Shape =
  | UnknownShape
  | NeverShape
  | NullShape
  | BooleanShape
  | NumberShape
  | StringShape
  | EnumShape
  | BigintShape
  | DateShape
  | TemporalShape
  | BytesShape
  | UrlShape
  | FileShape
  | ArrayShape
  | PositionalShape
  | TupleShape
  | ObjectShape
  | MapShape
  | UnionShape
  | ToJsonShape
  | ConvertedShape;

export type Json = null | boolean | number | string | readonly Json[] | { readonly [key: string]: Json };

/** Text for readers of the document. It never changes the wire. */
export interface Docs {
  readonly description?: string;
  readonly deprecated?: boolean;
  readonly examples?: readonly Json[];
  readonly title?: string;
  /** By their whole names, which start with `x-`. */
  readonly extensions?: Readonly<Record<string, Json>>;
}

/** What a named type would like its component to be called. */
export interface Title {
  /** From the plainest name to the most qualified; a later one is used only to settle a clash. */
  readonly candidates: readonly string[];
  /** A name that somebody wrote wins a clash with one that was put together, such as `Page_Trip`. */
  readonly written: boolean;
  /** Set where one kind of use has a type its own way. These join its name only if the API has it in other ways too. */
  readonly variants?: readonly Variant[];
}

/** Of the variants of one type, the earliest keeps the plain name. */
export const variantOrder = ["Json", "Serialized", "Exposed", "Input", "Patch"] as const;

export type Variant = (typeof variantOrder)[number];

export type Access = "readOnly" | "writeOnly" | "ignore";

interface Described {
  readonly title?: Title;
  /** A name for a shape without a title, should it be too large to repeat. */
  readonly nickname?: string;
  /** Set on the copy of a shape that a PATCH has, which is given a name wherever that one would be. */
  readonly patchOf?: Shape;
  /** The tag of an alias that each field of this type takes over. */
  readonly access?: Access;
  readonly docs?: Docs;
}

export interface UnknownShape extends Described {
  readonly kind: "unknown";
}

/** No value at all. It also stands in for a type that was reported as an error. */
export interface NeverShape extends Described {
  readonly kind: "never";
}

/** `null` on the wire. An array cannot leave an item out, so there it also stands for `undefined`. */
export interface NullShape extends Described {
  readonly kind: "null";
  readonly value: "null" | "undefined" | "either";
}

export interface BooleanShape extends Described {
  readonly kind: "boolean";
}

export interface NumberShape extends Described {
  readonly kind: "number";
  readonly integer: boolean;
  /** What is said of data that is no integer, in place of the usual words. */
  readonly integerMessage?: string;
  readonly rules: readonly Rule[];
}

export interface StringShape extends Described {
  readonly kind: "string";
  readonly rules: readonly Rule[];
}

export interface EnumMember {
  readonly value: string | number | boolean | bigint;
  readonly wire: string | number | boolean;
  /** The member's name, where it comes from a TypeScript `enum`. */
  readonly name?: string;
  readonly description?: string;
}

/** One literal, a union of literals, or an `enum`. */
export interface EnumShape extends Described {
  readonly kind: "enum";
  readonly members: readonly EnumMember[];
}

export interface BigintShape extends Described {
  readonly kind: "bigint";
}

export interface DateShape extends Described {
  readonly kind: "date";
  /** A `day` is the date in UTC, such as `2031-02-03`, and is read as its midnight. */
  readonly encoding: "iso" | "epoch-ms" | "day";
  readonly rules?: readonly Rule[];
}

export const temporalTypes = ["Instant", "PlainDate", "PlainTime", "PlainDateTime", "Duration"] as const;

/** A class of the platform's `Temporal`, as its text. */
export interface TemporalShape extends Described {
  readonly kind: "temporal";
  readonly type: (typeof temporalTypes)[number];
}

export interface BytesShape extends Described {
  readonly kind: "bytes";
  /** Whether the declared type is Node's `Buffer`, which a plain `Uint8Array` would not satisfy. */
  readonly buffer: boolean;
}

export interface UrlShape extends Described {
  readonly kind: "url";
}

/** An `UploadedFile`. It travels only in a multipart form, and its reader passes the file object through. */
export interface FileShape extends Described {
  readonly kind: "file";
}

export interface ArrayShape extends Described {
  readonly kind: "array";
  readonly container: "array" | "set" | "iterable";
  readonly item: Shape;
  readonly rules: readonly Rule[];
  readonly readonly: boolean;
  /** The declared type, where an array is no substitute for it: a generator, say, or a class of collections. */
  readonly exotic?: string;
}

export interface Element {
  readonly label?: string;
  readonly shape: Shape;
  readonly optional: boolean;
  readonly docs?: Docs;
}

/** A tuple that stays an array on the wire. */
export interface PositionalShape extends Described {
  readonly kind: "positional";
  readonly elements: readonly Element[];
  readonly rest?: Shape;
  readonly rules: readonly Rule[];
  readonly readonly: boolean;
}

/** A property of an object, or an element of a labeled tuple. */
export interface Field {
  /** The property's name or the element's label in the program. */
  readonly key: string;
  /** Its name on the wire. */
  readonly name: string;
  /** The values that travel: never `undefined`, and not `null` where `omitsNull` is set. */
  readonly shape: Shape;
  /** Whether the program may hold `undefined` here, which is left out. */
  readonly optional: boolean;
  /** Whether `null` is left out. */
  readonly omitsNull: boolean;
  /** The wire value that the reader assumes when the field is missing. */
  readonly default?: Json;
  readonly access?: "readOnly" | "writeOnly";
  /** What its type says, where an ORM makes it optional, or puts a union with `null` around its shape. */
  readonly declared?: { readonly optional: boolean; readonly nullable: boolean };
  /**
   * - `both`: written and read.
   * - `read`: never written, but read where present; a `@writeOnly` field outside a request.
   * - `checked`: never written, and dropped once checked; a `@readOnly` field in a request.
   * - `none`: not in the document or on the wire; `@ignore`.
   */
  readonly travel: "both" | "read" | "checked" | "none";
  readonly docs?: Docs;
}

export interface TupleField extends Field {
  /** A `rest` field's shape is the array of all the elements that it covers. */
  readonly slot: "required" | "optional" | "rest";
  /** Its key is made from its position. */
  readonly unlabeled?: true;
}

/** A labeled tuple: an array in the program and an object on the wire. */
export interface TupleShape extends Described {
  readonly kind: "tuple";
  readonly fields: readonly TupleField[];
  /** Whether the reader rejects properties that are not declared. */
  readonly closed: boolean;
  /** Bounds on how many properties the JSON has. */
  readonly rules?: readonly Rule[];
  readonly readonly: boolean;
}

/** An index signature, or the entries of a `Map` that travels as an object. */
export interface Entries {
  readonly key: "string" | "number";
  /** What a key must match, for number keys and template keys. */
  readonly pattern?: string;
  /** The constraints of a string key's alias. A key that breaks one is an error. */
  readonly rules?: readonly Rule[];
  readonly shape: Shape;
  /** Whether a value may be `undefined`, which leaves its entry out. */
  readonly optional: boolean;
}

export interface ObjectShape extends Described {
  readonly kind: "object";
  readonly fields: readonly Field[];
  readonly entries: readonly Entries[];
  /** Whether the reader rejects properties that are not declared. */
  readonly closed: boolean;
  /** The name of a method that the type requires, which no parsed object would have. */
  readonly method?: string;
  /** Bounds on how many properties the JSON has. */
  readonly rules?: readonly Rule[];
}

/** A `Map`: an object where its keys are strings or numbers, else an array of `[key, value]` pairs. */
export interface MapShape extends Described {
  readonly kind: "map";
  readonly key: Shape;
  readonly form: { readonly as: "object"; readonly entries: Entries } | { readonly as: "pairs"; readonly pair: Shape };
  /** Bounds on how many entries it has, where it travels as an object. */
  readonly rules?: readonly Rule[];
  readonly readonly: boolean;
}

/** Members are as the document shows them, so one may be a named union itself; `branchesOf` flattens them. */
export interface UnionShape extends Described {
  readonly kind: "union";
  readonly members: readonly Shape[];
  /** Whether the program's type has values beyond these, which never travel. */
  readonly wider?: true;
}

export interface ToJsonShape extends Described {
  readonly kind: "toJSON";
  readonly result: Shape;
}

export interface ConvertedShape extends Described {
  readonly kind: "converted";
  /** The name under which the converters module exports it. */
  readonly converter: string;
  readonly wire: Shape;
  readonly canRead: boolean;
  readonly canTest: boolean;
}

/** Whether the wire must hold the field. */
export function isRequired(field: Field): boolean {
  return field.travel === "both" && !field.optional && !field.omitsNull && field.default === undefined;
}

/** What a reader takes a missing field for, if anything: its default, or the null that was left out. */
export function assumedValue(field: Field): Json | undefined {
  if (field.travel === "checked" || field.travel === "none") return undefined;
  if (field.default !== undefined) return field.default;
  return field.omitsNull && !field.optional && field.travel === "both" ? null : undefined;
}
