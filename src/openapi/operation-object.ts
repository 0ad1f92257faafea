// https://spec.openapis.org/oas/v3.1.0#operation-object
import type { OperationObject, SecurityRequirementObject } from "openapi3-ts/oas31";
import { applyNaming, capitalized } from "../model/naming.js";
import type { Operation, Requirement, Webhook } from "../model/operation.js";
import { defined } from "./defined.js";
import { unlessEmpty, type DocumentWriter } from "./document-writer.js";
import { parameterObjects } from "./parameter-object.js";
import { requestBodyObject } from "./request-body-object.js";
import { responsesObject } from "./responses-object.js";

/** `path` is the operation's, with the names that the document gives its parameters. */
export function operationObject(writer: DocumentWriter, operation: Operation, path: string): OperationObject {
  const { id, handler, docs, security } = operation;
  return defined({
    operationId: id,
    ...heading(docs, "name" in handler ? handler.name : id),
    security: security.inherited ? undefined : securityRequirements(writer, security.alternatives),
    parameters: unlessEmpty(parameterObjects(writer, operation, path)),
    requestBody: requestBodyObject(writer, operation),
    responses: responsesObject(writer, operation),
  });
}

export function webhookObject({ schemas }: DocumentWriter, { name, shape, docs }: Webhook): OperationObject {
  return defined({
    ...heading(docs, name),
    // The API's own credentials are not those of the receiver.
    security: [],
    requestBody: { required: true, content: { "application/json": { schema: schemas.schemaOf(shape) } } },
    responses: { 200: { description: "The request was received." } },
  });
}

/** Linters ask for a summary, so without a comment the name gives one: `listTrips` is "List trips". */
function heading(
  docs: Webhook["docs"],
  name: string,
): Pick<OperationObject, "summary" | "description" | "tags" | "deprecated"> {
  return {
    summary:
      docs.summary ??
      capitalized(
        applyNaming(name, "kebab-case")
          .replace(/[-_.]+/g, " ")
          .trim() || name,
      ),
    description: docs.description,
    tags: unlessEmpty(docs.tags.map((tag) => tag.name)),
    deprecated: docs.deprecated || undefined,
    ...docs.extensions,
  };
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
