import { isBody, type ErrorResponse, type Operation } from "./operation.js";

/** The error responses of an operation: those that `@throws` lists, then those that the library itself can send. */
export function errorsOf(operation: Operation): ErrorResponse[] {
  return [...operation.docs.throws, ...(operation.errors ?? ownErrors(operation))];
}

function ownErrors({ inputs: all, security }: Operation): ErrorResponse[] {
  const inputs = all.filter(({ unchecked }) => !unchecked);
  const errors: ErrorResponse[] = [];
  if (inputs.some(({ kind }) => kind !== "context")) {
    errors.push({ status: 400, description: "The request is not valid." });
  }
  if (security.alternatives.length > 0) {
    const scopes = [...new Set(security.alternatives.flatMap((requirement) => Object.values(requirement).flat()))];
    const needed = scopes.length === 0 ? "" : ` Scopes: ${scopes.join(", ")}.`;
    errors.push(
      { status: 401, description: "The credentials are missing or not valid." },
      { status: 403, description: `The credentials do not allow this.${needed}` },
    );
  }
  if (inputs.some(isBody)) {
    errors.push(
      { status: 413, description: "The body is too large." },
      { status: 415, description: "The body's media type or encoding is not supported." },
    );
  }
  errors.push({ status: 500, description: "The server failed." });
  return errors;
}
