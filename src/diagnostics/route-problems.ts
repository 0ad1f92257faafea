import type { Problem } from "./diagnostic.js";

const quote = JSON.stringify;

function suggestion(nearest: string | undefined, otherwise: string): string {
  return nearest === undefined ? otherwise : `Did you mean ${quote(nearest)}? ${otherwise}`;
}

/** Problems in how routes are declared. */
export const routeProblems = {
  /** `missing` is the decorator's name where the module itself was found. */
  unresolvedDecorator: (specifier: string, missing: string | undefined): Problem => ({
    code: "unresolved-import",
    message:
      missing === undefined
        ? `The import of ${quote(specifier)} does not resolve, so the routes that its decorators declare cannot be read.`
        : `${quote(specifier)} has no decorator named ${missing}.`,
    hint:
      missing === undefined
        ? "Install tuplewire in this project (npm install tuplewire), or correct the import."
        : "tuplewire's decorators are Controller, Get, Post, Put, Patch, Delete, Head, Options and Security.",
  }),
  uncalledDecorator: (name: string): Problem => ({
    code: "invalid-route",
    message: `${name} makes a decorator only when it is called.`,
    hint: `Write ${name}().`,
  }),
  opaqueDecorator: (name: string): Problem => ({
    code: "not-literal",
    message: `${name} stands for a tuplewire decorator whose arguments cannot be seen at build time.`,
    hint: 'Call the decorator here, or keep the call in a constant: const Admin = Security("bearer", ["admin"]).',
  }),
  notLiteral: (what: string, type: string): Problem => ({
    code: "not-literal",
    message: `${what} must be known at build time, but its type is ${type}.`,
    hint: "Write it out, or use a constant that has a literal type (`as const` gives it one).",
  }),
  misplacedDecorator: (name: string, belongs: string): Problem => ({
    code: "misplaced-route",
    message: `${name} has no effect here.`,
    hint: `Put it on ${belongs}.`,
  }),
  missingController: (className: string): Problem => ({
    code: "missing-controller",
    message: `${className} has route decorators but is not a controller, so its routes would not be served.`,
    hint: "Add @Controller() to the class, or make it abstract if it is only a base for controllers.",
  }),
  unservedGeneric: (className: string): Problem => ({
    code: "missing-controller",
    severity: "warning",
    message: `${className} is generic and no controller extends it, so its routes are not served.`,
    hint: "Add @Controller() to it or to a subclass, or make it abstract.",
  }),
  unnamedController: (): Problem => ({
    code: "unreachable-handler",
    message: "This controller has no name to be passed under.",
    hint: 'Name the class, or write @Controller("/path", { name: "Trips" }).',
  }),
  malformedRoute: (text: string, methods: readonly string[]): Problem => ({
    code: "invalid-route",
    message: `${quote(`@route ${text}`.trim())} does not give a method and a path.`,
    hint: `Write it as in "@route GET /trips/{id}". The methods are ${methods.join(", ")}.`,
  }),
  misspelledRoute: (tag: string): Problem => ({
    code: "misspelled-tag",
    message: `@${tag} looks like a route, but only @route declares one.`,
    hint: "Write @route.",
  }),
  misspelledTag: (tag: string, meant: string): Problem => ({
    code: "misspelled-tag",
    severity: "warning",
    message: `@${tag} is not a tag that tuplewire knows, so it has no effect.`,
    hint: `Did you mean @${meant}?`,
  }),
  routeOutsideJsDoc: (): Problem => ({
    code: "misplaced-route",
    severity: "warning",
    message: "This @route is in a plain comment, so it declares no route.",
    hint: "Put it in a comment that starts with /** and ends with */.",
  }),
  misplacedRoute: (): Problem => ({
    code: "misplaced-route",
    message: "This @route is not on a handler.",
    hint: "Put the comment right above a function, an arrow constant or a method.",
  }),
  invalidPath: (path: string, fault: string): Problem => ({
    code: "invalid-path",
    message: `The path ${quote(path)} ${fault}.`,
    hint: "A path is text and named parameters, as in /trips/{id}. Declare one route for each form that it takes.",
  }),
  unreachableHandler: (reason: string): Problem => ({
    code: "unreachable-handler",
    message: `This handler ${reason}, so an adapter cannot call it.`,
    hint: "Make it a named function, or a public instance method with a plain name.",
  }),
  overloadedHandler: (): Problem => ({
    code: "overloaded-handler",
    message: "This handler has several signatures, and a route has only one.",
    hint: "Give it one signature, with optional parameters or a union where the overloads differ.",
  }),
  duplicateRoute: (route: string, other: string): Problem => ({
    code: "duplicate-route",
    message: `${route} matches the same requests as the route of ${other}.`,
    hint: "Change the method or the path of one of them.",
  }),
  conflictingPath: (path: string, other: string): Problem => ({
    code: "conflicting-path",
    message: `${path} and ${other} are one path with different parameter names, which OpenAPI does not allow.`,
    hint: "Use the same names in both.",
  }),
  duplicateOperationId: (id: string): Problem => ({
    code: "duplicate-operation-id",
    message: `Two routes have the operation id ${quote(id)}.`,
    hint: "Rename a handler, or give one an @operationId of its own.",
  }),
  duplicateController: (key: string): Problem => ({
    code: "duplicate-controller",
    message: `Two controllers or functions are named ${quote(key)}, and an adapter takes each by its name.`,
    hint: 'Rename one. A class can keep its name with @Controller("/path", { name: "Other" }).',
  }),
  invalidTag: (tag: string, fault: string, example: string): Problem => ({
    code: "invalid-route-tag",
    message: `@${tag} ${fault}.`,
    hint: `Write it as in ${quote(example)}.`,
  }),
  mismatchedExample: (fault: string): Problem => ({
    code: "invalid-route-tag",
    severity: "warning",
    message: `This @example ${fault}, so it is left out of the document.`,
    hint: "Write the JSON as it travels, after the status or the parameter that it is for: @example 404 {…}, @example body {…}.",
  }),
};

/** Problems that could leave a route open. */
export const securityProblems = {
  unknownScheme: (scheme: string, nearest: string | undefined): Problem => ({
    code: "unknown-scheme",
    message: `There is no security scheme named ${quote(scheme)}.`,
    hint: suggestion(nearest, 'Schemes are declared under "securitySchemes" in tuplewire.config.json.'),
  }),
  unknownScope: (scope: string, scheme: string, nearest: string | undefined): Problem => ({
    code: "unknown-scope",
    severity: "warning",
    message: `No flow of the scheme ${quote(scheme)} lists the scope ${quote(scope)}.`,
    hint: suggestion(nearest, "Clients can only ask for the scopes that the scheme's flows list."),
  }),
  misspelledSecurity: (tag: string): Problem => ({
    code: "misspelled-tag",
    message: `@${tag} looks like a security rule but is none, so the route would not be protected by it.`,
    hint: 'Write @security, as in "@security bearer trips:write".',
  }),
  unreadSecurity: (): Problem => ({
    code: "unread-security",
    message:
      "This @security is not a tag of the declaration's JSDoc comment, so the route would not be protected by it.",
    hint: "Put it on a line of its own in the /** */ comment right above the declaration.",
  }),
  foreignSecurity: (name: string): Problem => ({
    code: "unread-security",
    message: `${name} is not tuplewire's decorator, so the route would not be protected by it.`,
    hint: 'Import Security from "tuplewire".',
  }),
};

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
  unusedProduces: (mediaType: string): Problem => ({
    code: "invalid-route-tag",
    message: `The route cannot send ${mediaType}: it returns no bytes and no text.`,
    hint: "Return a Uint8Array, a Blob, a string or a stream of them, or remove @produces.",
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
