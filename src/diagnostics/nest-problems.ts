import type { Problem } from "./diagnostic.js";

const quote = JSON.stringify;

/** Problems with a NestJS app. It was not written for tuplewire, so only a wrong setting is an error. */
export const nestProblems = {
  unknownSetup: (setting: string): Problem => ({
    code: "unknown-setup",
    severity: "warning",
    message: `The source does not tell the app's ${setting}, so the document's paths may be wrong.`,
    hint: `Give it as "nest": { ${quote(setting)}: … } in tuplewire.config.json.`,
  }),
  undescribedRoute: (handler: string, reason: string): Problem => ({
    code: "undescribed-handler",
    severity: "warning",
    message: `${handler} is left out of the document, because ${reason}.`,
    hint: "Nest serves it as before. A path or a version may be a literal, a constant or an enum member.",
  }),
  madeController: (name: string): Problem => ({
    code: "undescribed-handler",
    severity: "warning",
    message: `${name} is left out of the document, because a function makes it and no controller extends it.`,
    hint: "If the app serves it, declare a class for each use: class Trips extends Crud(Trip) {}.",
  }),
  sharedRoute: (route: string, first: string): Problem => ({
    code: "shared-route",
    severity: "warning",
    message: `${route} is also the route of ${first}. The document has that one's request, and the responses of both.`,
    hint: "Where only one of them is in use, hide the other with /** @hidden */.",
  }),
  unmappedGuard: (guard: string): Problem => ({
    code: "unmapped-guard",
    severity: "warning",
    message: `The settings do not say which credentials the guard ${guard} checks, so the document may not ask for them.`,
    hint: `Add "nest": { "guards": { ${quote(guard)}: "<scheme>" } }, with null for a guard that checks none.`,
  }),
  unguardedHandler: (): Problem => ({
    code: "unguarded-handler",
    severity: "warning",
    message: "This handler has a @security rule but no guard, and in a Nest app the rule itself protects nothing.",
    hint: "Add the guard with @UseGuards, unless middleware checks the credentials.",
  }),
  unknownEnvelope: (interceptor: string): Problem => ({
    code: "unknown-envelope",
    severity: "warning",
    message: `${interceptor} wraps results in a value that cannot be worked out, so they are neither described nor encoded.`,
    hint: 'Name its generic type: "nest": { "envelope": "src/common/result.ts#Result" }.',
  }),
  invalidEnvelope: (name: string, fault: string): Problem => ({
    code: "invalid-envelope",
    message: `The envelope ${name} ${fault}.`,
    hint: "Name a class, an interface or a type alias whose first type parameter is the handler's result.",
  }),
  keyedParameter: (decorator: string): Problem => ({
    code: "keyed-parameter",
    severity: "warning",
    message: `Under a @route comment, @${decorator} with a key cannot be described, so this parameter is left out.`,
    hint: 'Add "nest": {} to the settings, and the route is read from the decorators of NestJS.',
  }),
  refusedTuple: (property: string, reason: string): Problem => ({
    code: "refused-tuple",
    severity: "warning",
    message: `The tuple ${property} arrives as an object, and will not get through ValidationPipe: ${reason}.`,
    hint: "Give it @Allow() or @IsDefined() and no other validator. Its elements are checked after the pipe.",
  }),
  unconvertedTuple: (place: string): Problem => ({
    code: "unconverted-tuple",
    severity: "warning",
    message: `This parameter holds a labeled tuple, but Nest hands over the ${place} as it came, and not as a tuple.`,
    hint: "Declare it as a class or an object type, or move the tuple to a JSON body.",
  }),
};
