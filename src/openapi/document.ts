// https://spec.openapis.org/oas/v3.1.0#openapi-object
import type {
  InfoObject,
  OpenAPIObject,
  PathsObject,
  SecurityRequirementObject,
  ServerObject,
  TagObject,
} from "openapi3-ts/oas31";
import { rootsOf, type ApiModel, type Operation } from "../model/operation.js";
import { pathPattern } from "../model/path-template.js";
import { defined } from "./defined.js";
import { documentDialects } from "./document-dialect.js";
import { unlessEmpty, type DocumentWriter } from "./document-writer.js";
import { operationObject, securityRequirements } from "./operation-object.js";
import { problemName, problemSchema } from "./problem-schema.js";
import { createSchemas } from "./schemas.js";
import type { OpenApiVersion } from "./version.js";

export interface DocumentOptions {
  readonly version: OpenApiVersion;
  readonly info: InfoObject;
  readonly servers?: readonly ServerObject[] | undefined;
  readonly tags?: readonly TagObject[] | undefined;
  readonly security?: readonly SecurityRequirementObject[] | undefined;
}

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
  for (const { shape } of api.schemas) schemas.schemaOf(shape);

  return defined({
    openapi: writer.dialect.openapi,
    info: writer.dialect.info(options.info),
    servers: unlessEmpty(options.servers),
    tags: unlessEmpty(options.tags) ?? describedTags(operations),
    security: unlessEmpty(securityRequirements(writer, options.security ?? [])),
    paths,
    components: defined({
      schemas: { ...schemas.components(), ...(hasProblems && { [problemName]: problemSchema() }) },
      securitySchemes: Object.keys(securitySchemes).length > 0 ? securitySchemes : undefined,
    }),
  });
}

/** The tags in the order of their first use, if a controller's comment describes any. */
function describedTags(operations: readonly Operation[]): TagObject[] | undefined {
  const descriptions = new Map<string, string | undefined>();
  for (const { name, description } of operations.flatMap(({ docs }) => docs.tags)) {
    descriptions.set(name, descriptions.get(name) ?? description);
  }
  const tags = [...descriptions].map(([name, description]) => defined({ name, description }));
  return tags.some(({ description }) => description !== undefined) ? tags : undefined;
}
