import type { Problem } from "./diagnostic.js";

const quote = JSON.stringify;

const places = {
  path: ["a path parameter", "A path parameter is a string, number, boolean, enum or date, or a list of those."],
  query: [
    "the query string",
    "A query holds plain values, lists of them, and objects of both. Send anything else in `body`.",
  ],
  header: ["a header", "A header is a string, number, boolean, enum or date, or a list of those."],
  cookie: ["a cookie", "A cookie is a string, number, boolean, enum or date, or a list of those."],
  form: ["a form", "Give it an object or a labeled tuple type, with one property for each field."],
} as const;

const bodies: Readonly<Record<string, string>> = {
  body: "a JSON body",
  group: "a form that cannot travel that way",
  items: "JSON Lines",
};

/** Problems in what a handler takes and returns. */
export const signatureProblems = {
  missingPathParameter: (name: string, nearest: string | undefined): Problem => ({
    code: "missing-path-parameter",
    message: `The path has {${name}}, but the handler has no parameter of that name.`,
    hint:
      nearest === undefined
        ? `Add one, or put /** @name ${name} */ before the parameter that is meant.`
        : `Rename the parameter ${nearest}, or write {${nearest}} in the path.`,
  }),
  unknownPathParameter: (name: string, path: string): Problem => ({
    code: "missing-path-parameter",
    message: `The request's params have ${quote(name)}, but ${path} has no {${name}}.`,
    hint: "Give @route the whole path, with the prefix of its router and the names that the app routes by.",
  }),
  unnamedParameter: (form: "destructured" | "rest"): Problem => ({
    code: "unnamed-parameter",
    message: `A ${form} parameter has no single name, and a parameter's name says where its value comes from.`,
    hint:
      form === "rest"
        ? "List the parameters one by one. For a repeated query parameter, use an array: ids: Int[]."
        : "Name it body, query, form, headers or cookies, and destructure it inside the handler.",
  }),
  valuelessParameter: (name: string): Problem => ({
    code: "cannot-travel",
    message: `No request can give a value for ${name}.`,
    hint: "Remove the parameter, or make it the last one, with a default and /** @ignore */ before it.",
  }),
  cannotTravel: (name: string, obstacle: string, place: keyof typeof places): Problem => ({
    code: "cannot-travel",
    message: `${name} is ${obstacle}, which cannot travel ${place === "form" ? "as" : "in"} ${places[place][0]}.`,
    hint: places[place][1],
  }),
  unnamedHeaders: (): Problem => ({
    code: "cannot-travel",
    message: "This type names no header, and a handler gets only the headers that it names.",
    hint: 'Give it a property for each, as in { "X-Trace": string }, or read them from the request of a Context.',
  }),
  headersNotObject: (): Problem => ({
    code: "cannot-travel",
    message: "The headers of a Reply must be an object.",
    hint: "Give it one property for each header: Reply<201, Trip, { Location: string }>.",
  }),
  invalidName: (name: string, place: "header" | "cookie"): Problem => ({
    code: "cannot-travel",
    message: `${quote(name)} is not a legal name for a ${place}.`,
    hint: "Use letters, digits and hyphens. @name gives a property another name on the wire.",
  }),
  duplicateParameter: (name: string, place: string): Problem => ({
    code: "duplicate-parameter",
    message: `The ${place} parameter ${quote(name)} is declared twice.`,
    hint: "Remove one, or give it another name on the wire with @name.",
  }),
  twoBodies: (): Problem => ({
    code: "duplicate-parameter",
    message: "A request has one body, but this handler takes two.",
    hint: "Keep either `body` (JSON) or `form`. A form's field may hold an object.",
  }),
  requestBodyNotAllowed: (method: string): Problem => ({
    code: "body-not-allowed",
    message: `A ${method} request has no body: browsers cannot send one.`,
    hint: "Take the values as `query`, or use POST.",
  }),
  responseBodyNotAllowed: (status: number): Problem => ({
    code: "body-not-allowed",
    message: `A ${String(status)} response has no body, so this one would be lost.`,
    hint: `Write Reply<${String(status)}>, or use the status 200.`,
  }),
  invalidStatus: (type: string): Problem => ({
    code: "invalid-status",
    message: `The status of a Reply must be a literal from 200 to 599, but it is ${type}.`,
    hint: "List the statuses that the route sends: Reply<200 | 201, Trip>.",
  }),
  returnedError: (): Problem => ({
    code: "invalid-status",
    message: "An HttpError that is returned would be sent as data, with the status 200.",
    hint: "Throw it, or return reply(status, body).",
  }),
  unusedProduces: (mediaType: string): Problem => ({
    code: "invalid-route-tag",
    message: `The route cannot send ${mediaType}: it returns no bytes and no text.`,
    hint: "Return a Uint8Array, a Blob, a string or a stream of them, or remove @produces.",
  }),
  unusedConsumes: (mediaType: string, body: string | undefined): Problem => ({
    code: "invalid-route-tag",
    message: `The route cannot read ${mediaType}: it takes ${bodies[body ?? ""] ?? "no body"}.`,
    hint: "Take `body` as a string, a Uint8Array, a Blob or a ReadableStream<Uint8Array>, or a form as `form`. Or correct @consumes.",
  }),
  unfitBody: (type: string): Problem => ({
    code: "cannot-travel",
    message: `A body cannot be handed over as ${type}.`,
    hint: "Take AsyncIterable<Item> for JSON Lines. Under @consumes, take a string, a Uint8Array, a Blob or a ReadableStream<Uint8Array>.",
  }),
  listedWildcard: (name: string): Problem => ({
    code: "cannot-travel",
    message: `*${name} is the rest of the path as one value, and not a list.`,
    hint: 'Make it a string, and split it at "/" in the handler.',
  }),
  frameworkType: (type: string): Problem => ({
    code: "framework-type",
    message: `${type} is not data that a client sends, so the document cannot describe it.`,
    hint: "Take a Context parameter: it has the raw request, the signal and setHeader.\nA plain Express handler has @route and no decorator.",
  }),
  rawResponse: (): Problem => ({
    code: "framework-type",
    message: "The document cannot describe a response that the handler makes itself.",
    hint: "Return the value, or reply(status, body, headers).",
  }),
  untypedExpressHandler: (): Problem => ({
    code: "framework-type",
    message: "This looks like a plain Express handler, but its parameters do not have Express's types.",
    hint: 'Import Request and Response from "express", and write (req: Request<Params>, res: Response<Body>).',
  }),
};
