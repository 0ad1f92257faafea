// https://spec.openapis.org/oas/v3.1.0#operation-object
import type { OperationObject, SecurityRequirementObject } from "openapi3-ts/oas31";
import type { Operation, Requirement } from "../model/operation.js";
import { defined } from "./defined.js";
import { unlessEmpty, type DocumentWriter } from "./document-writer.js";
import { parameterObjects } from "./parameter-object.js";
import { requestBodyObject } from "./request-body-object.js";
import { responsesObject } from "./responses-object.js";

/** `path` is the operation's, with the names that the document gives its parameters. */
export function operationObject(writer: DocumentWriter, operation: Operation, path: string): OperationObject {
  const { docs, security } = operation;
  return defined({
    operationId: operation.id,
    summary: docs.summary,
    description: docs.description,
    tags: unlessEmpty(docs.tags.map(({ name }) => name)),
    deprecated: docs.deprecated || undefined,
    security: security.inherited ? undefined : securityRequirements(writer, security.alternatives),
    parameters: unlessEmpty(parameterObjects(writer, operation, path)),
    requestBody: requestBodyObject(writer, operation),
    responses: responsesObject(writer, operation),
  });
}

export function securityRequirements(
  { dialect, securitySchemes }: DocumentWriter,
  alternatives: readonly Requirement[],
): SecurityRequirementObject[] {
  return alternatives.map((requirement) =>
    Object.fromEntries(
      Object.entries(requirement).map(([name, scopes]) => [
        name,
        dialect.hasScopes(securitySchemes[name]) ? [...scopes] : [],
      ]),
    ),
  );
}
