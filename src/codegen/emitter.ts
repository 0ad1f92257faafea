import { nameWord } from "../model/naming.js";
import type { Shape } from "../model/shape.js";
import type { FindClash, OrderBranches } from "../model/unions/ambiguity.js";
import type { Side } from "../model/unions/look.js";
import type { Looks } from "../model/unions/looks.js";
import type { OutlineTable } from "../model/unions/outline-table.js";
import { code, functionBody, type Code } from "./code.js";
import type { CodecScope } from "./codec-scope.js";

/** What the code of one shape needs from the rest of the module. */
export interface Emitter {
  readonly scope: CodecScope;
  readonly use: CodecScope["use"];
  /** The function `(value, p, at, key) => p` that writes a shape at position `p` of the buffer. */
  readonly writer: (shape: Shape) => Code;
  /** The function `(data, at, key) => value` that reads a shape from parsed JSON. */
  readonly reader: (shape: Shape) => Code;
  readonly looks: Readonly<Record<Side, Looks>>;
  readonly wireClash: FindClash;
  readonly wireOrder: OrderBranches;
  readonly outlines: OutlineTable;
}

/** The statements of a function, or the name of one that does the job already. */
export type Body = Code | readonly Code[];

/** What follows the name of a function. With its type in front, its parameters need none. */
export function functionDefinition(type: Code, parameters: Code, statements: readonly Code[]): Code {
  return code`: ${type} = (${parameters}) => ${functionBody(statements)};`;
}

/** A writer looks into a value before it knows what that is. */
export const writerType = code`type Write = (value: any, p: number, at: rt.Place, key: rt.Key) => number;`;

export function writerDefinition(statements: readonly Code[]): Code {
  return functionDefinition(code`Write`, code`value, p, at, key`, statements);
}

export function readerDefinition(statements: readonly Code[], usesData = true): Code {
  return functionDefinition(code`rt.Read`, usesData ? code`data, at, key` : code`_data, at, key`, statements);
}

/** The value of a property. Some names are on every object, so those are looked up with care. */
export function property({ use }: Emitter, holder: Code, key: string): Code {
  return key in Object.prototype ? code`${use("own")}(${holder}, ${key})` : code`${holder}[${key}]`;
}

/** A few words for the name of a function that codes a shape. */
export function wordsFor(shape: Shape, names: ReadonlyMap<Shape, string>): string {
  const inner = (child: Shape): string => wordsFor(child, names);
  const name = names.get(shape);
  if (name !== undefined) return name;
  switch (shape.kind) {
    case "array":
      return `${inner(shape.item)}Array`;
    case "union":
      return shape.members.slice(0, 3).map(inner).join("Or").slice(0, 60);
    case "tuple":
    case "object":
      return (
        nameWord(
          shape.fields
            .slice(0, 3)
            .map(({ key }) => key)
            .join(" "),
        )
          .replace(/\W/g, "")
          .slice(0, 40) || "Record"
      );
    case "enum":
      return (
        nameWord(
          shape.members
            .slice(0, 2)
            .map(({ wire }) => String(wire))
            .join(" or "),
        )
          .replace(/\W/g, "")
          .slice(0, 40) || "Literal"
      );
    case "number":
    case "string":
      return nameWord(
        `${shape.rules.length > 0 ? "checked " : ""}${shape.kind === "number" && shape.integer ? "int" : shape.kind}`,
      );
    default:
      return nameWord(shape.kind);
  }
}
