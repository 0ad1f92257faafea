import type { Problem } from "./diagnostic.js";

const quote = JSON.stringify;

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
  foreignDecorator: (name: string): Problem => ({
    code: "foreign-decorator",
    severity: "warning",
    message: `${name} is not tuplewire's decorator, so it declares no route.`,
    hint: 'Import it from "tuplewire".',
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
  misplacedTag: (tag: string, belongs: string): Problem => ({
    code: "invalid-route-tag",
    severity: "warning",
    message: `@${tag} has no effect here.`,
    hint: `Put it in the comment of ${belongs}.`,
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
    hint: "A path is text and named parameters, as in /trips/{id}, and may end in a wildcard, as in /files/*key. Declare one route for each form that it takes.",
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
  wildcardBesideParameter: (route: string, other: string): Problem => ({
    code: "duplicate-route",
    message: `${route} has the same path in the document as the route of ${other}, since a wildcard is a parameter there.`,
    hint: "Change the path of one of them, or let the wildcard's handler serve both.",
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
