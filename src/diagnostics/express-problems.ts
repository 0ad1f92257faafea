import type { Problem } from "./diagnostic.js";

export const unguardedRoute = "unguarded-route";

const byComment = "put /** @route GET /the/whole/path */ on the handler";
const ifGuarded = `If the app guards it in another way, put "// tuplewire-ignore ${unguardedRoute}" above the call that adds the route.`;

/** Problems with the routes that an Express app adds itself. */
export const expressProblems = {
  unknownPath: (isPattern: boolean): Problem => ({
    code: "unknown-path",
    severity: "warning",
    message: isPattern
      ? "OpenAPI cannot describe a regular expression, so the routes under this path are left out."
      : "This path is not known until the app runs, so the routes under it are left out.",
    hint: `${isPattern ? "Write it with parameters, as in /trips/:id" : "Make it a constant"}, or ${byComment}.`,
  }),
  unmountedRouter: (): Problem => ({
    code: "unknown-path",
    severity: "warning",
    message: "The source does not show where this router is mounted, so its routes are left out.",
    hint: `Import it and pass it to app.use, or ${byComment}.`,
  }),
  unreachedRoute: (): Problem => ({
    code: "unknown-path",
    severity: "warning",
    message: "The source does not show that this call runs, or on which router, so its route is left out.",
    hint: `Call it from the code that sets the app up, or ${byComment}.`,
  }),
  wrongComment: (written: string, real: string): Problem => ({
    code: "route-mismatch",
    severity: "warning",
    message: `The comment says ${written}, but the app serves this handler at ${real}.`,
    hint: `Write @route ${real}.`,
  }),
  untypedHandler: (isDiscovering: boolean): Problem => ({
    code: "untyped-response",
    severity: "warning",
    message: "This handler's response has no type, so the document has no schema for it.",
    hint: `Write res: Response<Body>${isDiscovering ? "" : ", or add --discover to take the type from what it sends"}.`,
  }),
  untypedResponse: (isPart: boolean): Problem => ({
    code: "untyped-response",
    severity: "warning",
    message: `The type of this value is not known, so ${isPart ? "a part of the response" : "the response"} has no schema.`,
    hint: "Give it a type, or write res: Response<Body>. If a package makes it, install or generate that package's types.",
  }),
  unknownMediaType: (): Problem => ({
    code: "untyped-response",
    severity: "warning",
    message: "The source does not show what is sent here, so the response has no media type.",
    hint: "Write res: Response<Body> for JSON, or a comment such as /** @produces application/pdf */.",
  }),
  unknownStatus: (): Problem => ({
    code: "untyped-response",
    severity: "warning",
    message: "The status of this response is not known until the app runs, so it is documented as 200.",
    hint: "Give the status a literal type, such as 200 | 201.",
  }),
  noAnswer: (): Problem => ({
    code: "untyped-response",
    severity: "warning",
    message: "The source does not show this route's answer, so it is documented as a 200 with any body.",
    hint: "Write res: Response<Body> on the handler, or leave the route out with /** @hidden */.",
  }),
  untypedBody: (): Problem => ({
    code: "untyped-request",
    severity: "warning",
    message: "The handler reads a body whose type the source does not show, so it has no schema.",
    hint: "Write req.body as Body, or req: Request<{}, unknown, Body> to have it checked too.",
  }),
  unconverted: (): Problem => ({
    code: "missing-conform",
    severity: "warning",
    message:
      "The document shows tuples, maps or other values as tuplewire sends them, but this app does not mount conform.",
    hint: 'Add app.use(conform(api)) before the routes. With { mode: "observe" }, it first reports what would change.',
  }),
  unnamedRoute: (real: string, isAlso: boolean): Problem => ({
    code: unguardedRoute,
    message: `The app ${isAlso ? "also " : ""}serves this secured handler at ${real}, which no comment names, so conform would not guard it there.`,
    hint: `${isAlso ? "Add" : "Write"} @route ${real}.\n${ifGuarded}`,
  }),
  lateConform: (): Problem => ({
    code: unguardedRoute,
    message: "This route is secured, but its requests reach it without passing conform.",
    hint: `Mount conform before the route, under a prefix that covers it, or mark an open route with @security none.\n${ifGuarded}`,
  }),
  noConform: (): Problem => ({
    code: unguardedRoute,
    message: "This route is secured, but the app routes it itself and does not mount conform, so nothing guards it.",
    hint: `Add app.use(conform(api, { authenticate })) before the routes.\n${ifGuarded}`,
  }),
};
