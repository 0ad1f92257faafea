import type { Problem } from "./diagnostic.js";

const quote = JSON.stringify;

function suggestion(nearest: string | undefined, otherwise: string): string {
  return nearest === undefined ? otherwise : `Did you mean ${quote(nearest)}? ${otherwise}`;
}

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
  schemeAsScope: (scheme: string, word: string): Problem => ({
    code: "ambiguous-security",
    message: `${quote(word)} is a scheme, but here it would be a scope of ${quote(scheme)}, and ${quote(scheme)} alone would let a request in.`,
    hint: `To require both, write "@security ${scheme} & ${word}". For either, write two tags. For a scope, write "@security ${scheme} [${word}]".`,
  }),
  incompleteRequirement: (fault: string): Problem => ({
    code: "ambiguous-security",
    message: `This rule ${fault}.`,
    hint: 'Name each scheme once, as in "@security bearer & key" or @Security({ bearer: [], key: [] }). "none" stands alone.',
  }),
  authorizationHeader: (): Problem => ({
    code: "authorization-header",
    severity: "warning",
    message: "OpenAPI ignores a parameter for the Authorization header, so clients and Swagger UI will not send it.",
    hint: 'Declare a scheme under "securitySchemes" and require it with @Security. Its authenticator gets the credential.',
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
