import type { Input, Operation, RawInput, Result } from "../model/operation.js";
import { block, code, identifier, isIdentifier, join, lines, memberName, type Code } from "./code.js";
import type { Codecs } from "./codecs.js";

// A `Blob` and a stream go by their form, as the DOM's and Node's types differ.
const rawTypes: Readonly<Record<RawInput["as"], Code>> = {
  text: code`string`,
  bytes: code`Uint8Array`,
  buffer: code`Uint8Array`,
  blob: code`{ arrayBuffer(): unknown }`,
  stream: code`{ getReader(): unknown } | AsyncIterable<Uint8Array>`,
};

/** The type arguments of `rt.Api`. */
export function apiTypeArguments(codecs: Codecs, operations: readonly Operation[]): Code {
  const ids = operations.map(({ id }) => code`  | ${id}`);
  return code`${handlersType(codecs, operations)}, ${ids.length === 0 ? code`never` : code`\n${lines(ids)}\n`}`;
}

/**
 * The type of all that an adapter calls. Handlers are method signatures, whose parameters the compiler compares both
 * ways, because the module's types are wider than the user's: a brand or an enum is a primitive here.
 */
export function handlersType(codecs: Codecs, operations: readonly Operation[]): Code {
  const controllers = new Map<string, Map<string, Code>>();
  const functions = new Map<string, Code>();
  for (const operation of operations) {
    const { handler } = operation;
    if (handler.kind !== "method" && handler.kind !== "function") continue;
    const members =
      handler.kind === "function" ? functions : (controllers.get(handler.controller) ?? new Map<string, Code>());
    if (handler.kind === "method") controllers.set(handler.controller, members);
    members.set(handler.name, code`${memberName(handler.name)}${signature(codecs, operation)};`);
  }
  return block([
    ...[...controllers].map(([key, members]) => code`${memberName(key)}: ${block([...members.values()])};`),
    ...functions.values(),
  ]);
}

function signature(codecs: Codecs, { inputs, results }: Operation): Code {
  const parameters = inputs.map((input, index) => {
    const unique = isIdentifier(input.key) && inputs.findIndex(({ key }) => key === input.key) === index;
    return code`${identifier(unique ? input.key : `parameter$${String(index + 1)}`)}: ${inputType(codecs, input)}`;
  });
  const returned = results.flatMap((result) => resultTypes(codecs, result));
  return code`(${join(parameters, ", ")}): rt.Awaitable<${returned.length === 0 ? code`never` : join(returned, " | ")}>`;
}

function inputType(codecs: Codecs, input: Input): Code {
  const orAbsent = (type: Code, optional: boolean): Code => (optional ? code`${type} | undefined` : type);
  switch (input.kind) {
    case "context":
      return code`never`;
    case "parameter":
    case "body":
      return orAbsent(codecs.type(input.field.shape), input.field.optional);
    case "group":
      return orAbsent(codecs.type(input.shape), input.optional);
    case "raw":
      return orAbsent(input.text ? codecs.type(input.text) : rawTypes[input.as], input.optional);
    case "items":
      return code`AsyncIterable<${codecs.type(input.item)}>`;
  }
}

function resultTypes(codecs: Codecs, result: Result): Code[] {
  const { status, headers, via } = result;
  const value = payloadType(codecs, result);
  const headersType = headers && code`${codecs.type(headers.shape)}${headers.optional ? code` | void` : code``}`;
  const reply = code`rt.Reply<${status}, ${value}, ${headersType ?? code`void`}>`;
  return [...(via === "reply" ? [] : [value]), ...(via === "value" ? [] : [reply])];
}

function payloadType(codecs: Codecs, result: Result): Code {
  switch (result.kind) {
    case "empty":
      return code`void`;
    case "json":
      return codecs.type(result.shape);
    case "bytes":
      return code`rt.Bytes`;
    case "stream":
      return code`AsyncIterable<${codecs.type(result.item)}>`;
  }
}
