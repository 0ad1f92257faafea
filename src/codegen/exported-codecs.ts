import { successOf, type ApiModel, type Operation } from "../model/operation.js";
import type { Shape } from "../model/shape.js";
import { block, code, join, memberName, propertyName, type Code } from "./code.js";
import type { Codecs } from "./codecs.js";
import { rowCodecOf } from "./read/rows.js";

/** A value and its type. The type is written out so that the module suits `isolatedDeclarations`. */
export interface Typed {
  readonly type: Code;
  readonly value: Code;
}

type Members = readonly (readonly [key: string | number, member: Typed])[];

export function operationsExport(codecs: Codecs, { operations }: ApiModel): Typed {
  return table(operations.map((operation) => [operation.id, operationCodecs(codecs, operation)]));
}

export function schemasExport(codecs: Codecs, { schemas }: ApiModel): Typed {
  return table(schemas.map(({ name, shape }) => [name, rowCodecOf(codecs, shape) ?? codecOf(codecs, shape)]));
}

function operationCodecs(codecs: Codecs, { inputs, results }: Operation): Typed {
  const bodies = results.filter((result) => "shape" in result);
  const firstOfStatus = bodies.filter((result, index) => bodies[index - 1]?.status !== result.status);
  const success = successOf(firstOfStatus);
  const body = inputs.find((input) => input.kind === "body");
  if (success && "shape" in success && firstOfStatus.length === 1) {
    const shapes = body ? [success.shape, body.field.shape] : [success.shape];
    const [types, values] = [join(shapes.map(codecs.type), ", "), join(shapes.map(codecs.codec), ", ")];
    return {
      type: code`rt.${body ? code`Exchanges` : code`Gives`}<${success.status}, ${types}>`,
      value: code`${codecs.emitter.use(body ? "exchanges" : "gives")}(${success.status}, ${values})`,
    };
  }
  return row([
    ...(success && "shape" in success ? [["response", codecOf(codecs, success.shape)] as const] : []),
    ["responses", row(firstOfStatus.map(({ status, shape }) => [status, codecOf(codecs, shape)]))],
    ...(body ? [["body", codecOf(codecs, body.field.shape)] as const] : []),
  ]);
}

function codecOf(codecs: Codecs, shape: Shape): Typed {
  return { type: code`rt.Codec<${codecs.type(shape)}>`, value: codecs.codec(shape) };
}

function typeMembers(members: Members): Code[] {
  return members.map(([key, { type }]) => code`readonly ${typeof key === "number" ? key : memberName(key)}: ${type}`);
}

function valueMembers(members: Members): Code[] {
  return members.map(([key, { value }]) => code`${typeof key === "number" ? key : propertyName(key)}: ${value}`);
}

/** An object on one line. */
function row(members: Members): Typed {
  if (members.length === 0) return table(members);
  return { type: code`{ ${join(typeMembers(members), "; ")} }`, value: code`{ ${join(valueMembers(members), ", ")} }` };
}

/** An object with one member to a line. */
function table(members: Members): Typed {
  return {
    type: block(typeMembers(members).map((member) => code`${member};`)),
    value: block(valueMembers(members).map((member) => code`${member},`)),
  };
}
