import { nameWord } from "../model/naming.js";
import { anyMediaType, type ApiModel, type Input, type Operation, type Result } from "../model/operation.js";
import { code, data, join, type Code } from "./code.js";
import type { Codecs } from "./codecs.js";
import { nestRoute } from "./nest-route.js";

/** One `rt.Route`. */
export function routeDescriptor(codecs: Codecs, operation: Operation): Code {
  const { alternatives } = operation.security;
  const { nest } = operation;
  const inputs = nest ? [] : operation.inputs.filter(({ unchecked }) => !unchecked);
  const results = nest ? [] : checkedResults(operation.results);
  const { use } = codecs.emitter;
  const { id, method, path, handler } = operation;
  const more = {
    wildcard: operation.wildcard ? true : undefined,
    security: alternatives.length > 0 ? alternatives : undefined,
    nest: nest && nestRoute(codecs, nest),
  };
  const parts = [
    code`${id}, ${method}, ${path}`,
    handler.kind === "method" ? code`${use("methodOf")}(${handler.controller}, ${handler.name})` : data(handler),
    data(inputs.map((input) => inputDescriptor(codecs, input))),
    data(results.map((result) => resultDescriptor(codecs, result))),
    ...(Object.values(more).some(Boolean) ? [data(more)] : []),
  ];
  return code`${use("routeOf")}(${join(parts, ", ")})`;
}

/** The member of `rt.Api` that gives errors the app's own body, if they have one. */
export function problemEntry(codecs: Codecs, { problem }: ApiModel): Code[] {
  return problem ? [code`problem: ${codecs.codec(problem)},`] : [];
}

function checkedResults(results: readonly Result[]): Result[] {
  const stored = results.map((result): Result => {
    const { status, via, unchecked } = result;
    return unchecked ? { status, via, kind: "bytes", mediaType: anyMediaType } : result;
  });
  return stored.filter(
    (result) => stored.find(({ status, kind }) => status === result.status && kind === result.kind) === result,
  );
}

function inputDescriptor(codecs: Codecs, input: Input): Code {
  const { kind } = input;
  switch (kind) {
    case "context":
      return data({ kind });
    case "parameter": {
      const { name, shape, optional, default: fallback } = input.field;
      const read = codecs.reader(shape);
      const parameter = data({
        kind,
        in: input.in,
        name,
        text: input.text,
        read,
        optional: optional || undefined,
        default: fallback,
      });
      return codecs.emitter.scope.constant("in", nameWord(`${input.in} ${name}`), parameter, code`rt.RouteInput`);
    }
    case "group":
      return data({
        kind,
        in: input.in,
        text: input.text,
        read: codecs.reader(input.shape),
        optional: input.optional || undefined,
      });
    case "body": {
      const { shape, optional } = input.field;
      if (!optional && !input.mediaTypes) return code`${codecs.emitter.use("bodyOf")}(${codecs.codec(shape)})`;
      return data({ kind, codec: codecs.codec(shape), mediaTypes: input.mediaTypes, optional: optional || undefined });
    }
    case "raw": {
      const read = input.text && codecs.reader(input.text);
      return data({ kind, as: input.as, mediaTypes: input.mediaTypes, read, optional: input.optional || undefined });
    }
    case "items":
      return data({ kind, codec: codecs.codec(input.item) });
  }
}

function resultDescriptor(codecs: Codecs, result: Result): Code {
  const { status, kind } = result;
  const headers = result.headers && {
    headers: codecs.codec(result.headers.shape),
    needsHeaders: !result.headers.optional || undefined,
  };
  switch (kind) {
    case "empty":
      return data({ status, kind, ...headers });
    case "json":
      if (!headers && result.mediaType === undefined)
        return code`${codecs.emitter.use("jsonOf")}(${status}, ${codecs.codec(result.shape)})`;
      return data({ status, kind, codec: codecs.codec(result.shape), mediaType: result.mediaType, ...headers });
    case "bytes": {
      const flags = { ...(result.text && { text: true }), ...(result.download && { download: true }) };
      return data({ status, kind, mediaType: result.mediaType, ...flags, ...headers });
    }
    case "stream":
      return data({ status, kind, codec: codecs.codec(result.item), ...headers });
  }
}
