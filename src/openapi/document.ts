// https://spec.openapis.org/oas/v3.1.0#openapi-object
import type {
  ExternalDocumentationObject,
  InfoObject,
  OpenAPIObject,
  PathsObject,
  SecurityRequirementObject,
  ServerObject,
  TagObject,
} from "openapi3-ts/oas31";
import { rootsOf, type ApiModel, type Operation, type Webhook } from "../model/operation.js";
import { pathPattern } from "../model/path-template.js";
import { defined } from "./defined.js";
import { documentDialects } from "./document-dialect.js";
import { unlessEmpty, type DocumentWriter } from "./document-writer.js";
import { operationObject, securityRequirements, webhookObject } from "./operation-object.js";
import { problemName, problemSchema } from "./problem-schema.js";
import { createSchemas } from "./schemas.js";
import type { OpenApiVersion } from "./version.js";

export interface DocumentOptions {
  readonly version: OpenApiVersion;
  readonly info: InfoObject;
  readonly servers?: readonly ServerObject[] | undefined;
  readonly tags?: readonly TagObject[] | undefined;
  readonly security?: readonly SecurityRequirementObject[] | undefined;
  readonly externalDocs?: ExternalDocumentationObject | undefined;
  readonly extensions?: Readonly<Record<string, unknown>>;
}

/** What OpenAPI assumes without servers, and linters want to see. The mark lets the docs page look for a better one. */
const impliedServer: ServerObject = { url: "/", "x-implied": true };

export function buildDocument(api: ApiModel, options: DocumentOptions): OpenAPIObject {
  const { version } = options;
  const { securitySchemes } = api;
  const operations = api.operations.filter(({ docs }) => !docs.hidden);
  const hasProblems = operations.some(({ errorBody }) => !errorBody);
  const reserved = hasProblems ? [problemName] : [];
  const schemas = createSchemas(rootsOf({ operations, schemas: api.schemas }), version, reserved);
  const writer: DocumentWriter = { schemas, dialect: documentDialects[version], securitySchemes };

  const paths: PathsObject = {};
  const spellings = new Map<string, string>();
  for (const operation of operations) {
    // Paths that differ only in the names of their parameters are one path to OpenAPI.
    const path = spellings.get(pathPattern(operation.path)) ?? operation.path;
    spellings.set(pathPattern(path), path);
    paths[path] = { ...paths[path], [operation.method.toLowerCase()]: operationObject(writer, operation, path) };
  }
  const webhooks = api.webhooks.map((webhook) => [webhook.name, { post: webhookObject(writer, webhook) }] as const);
  for (const { shape } of api.schemas) schemas.schemaOf(shape);

  return defined({
    openapi: writer.dialect.openapi,
    info: writer.dialect.info(options.info),
    servers: unlessEmpty(options.servers) ?? [impliedServer],
    tags: unlessEmpty(options.tags) ?? describedTags([...operations, ...api.webhooks]),
    externalDocs: options.externalDocs,
    ...options.extensions,
    // Even when it is empty, it says that the routes without a requirement are open on purpose.
    security: securityRequirements(writer, options.security ?? []),
    paths,
    [writer.dialect.webhooksKey]: webhooks.length > 0 ? Object.fromEntries(webhooks) : undefined,
    components: defined({
      schemas: { ...schemas.components(), ...(hasProblems && { [problemName]: problemSchema() }) },
      securitySchemes: Object.keys(securitySchemes).length > 0 ? securitySchemes : undefined,
    }),
  });
}

/** The tags in the order of their first use, if a controller's comment describes any. */
function describedTags(operations: readonly (Operation | Webhook)[]): TagObject[] | undefined {
  const descriptions = new Map<string, string | undefined>();
  for (const { name, description } of operations.flatMap(({ docs }) => docs.tags)) {
    descriptions.set(name, descriptions.get(name) ?? description);
  }
  const tags = [...descriptions].map(([name, description]) => defined({ name, description }));
  return tags.some(({ description }) => description !== undefined) ? tags : undefined;
}
