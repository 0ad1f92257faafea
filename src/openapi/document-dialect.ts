import type {
  InfoObject,
  MediaTypeObject,
  ReferenceObject,
  SchemaObject,
  SecuritySchemeObject,
} from "openapi3-ts/oas31";
import type { MediaTypeObject as SequentialMediaType } from "openapi3-ts/oas32";
import type { OpenApiVersion } from "./version.js";

export type Schema = SchemaObject | ReferenceObject;

/** Everything outside schemas that the versions of OpenAPI write differently. */
export interface DocumentDialect {
  readonly openapi: string;
  readonly info: (info: InfoObject) => InfoObject;
  readonly webhooksKey: "webhooks" | "x-webhooks";
  readonly bytes: (mediaType: string) => SchemaObject;
  readonly jsonLines: (item: Schema) => MediaTypeObject | SequentialMediaType;
  readonly events: (item: Schema) => MediaTypeObject | SequentialMediaType;
  /** Whether a requirement of this scheme may list scopes. */
  readonly hasScopes: (scheme: SecuritySchemeObject | undefined) => boolean;
}

const version31: DocumentDialect = {
  openapi: "3.1.0",
  info: (info) => info,
  webhooksKey: "webhooks",
  bytes: (mediaType) => ({
    type: "string",
    format: "binary",
    ...(!mediaType.includes("*") && { contentMediaType: mediaType }),
  }),
  // Before 3.2 nothing describes a sequence. Tools that read JSON Lines take the schema for that of one line.
  jsonLines: (item) => ({ schema: item }),
  events: () => ({ schema: { type: "string", description: "Each event's data is one item as JSON." } }),
  hasScopes: () => true,
};

const version30: DocumentDialect = {
  ...version31,
  openapi: "3.0.3",
  info: (info) => ({ ...omit(info, "summary"), ...(info.license && { license: omit(info.license, "identifier") }) }),
  // Redoc and other tools read this extension where there are no webhooks yet.
  webhooksKey: "x-webhooks",
  bytes: () => ({ type: "string", format: "binary" }),
  hasScopes: (scheme) => scheme?.type === "oauth2" || scheme?.type === "openIdConnect",
};

const version32: DocumentDialect = {
  ...version31,
  openapi: "3.2.0",
  jsonLines: (item) => ({ itemSchema: item }),
  events: (item) => {
    const data = { type: "string", contentMediaType: "application/json", contentSchema: item };
    return { itemSchema: { type: "object", required: ["data"], properties: { data } } } as SequentialMediaType;
  },
};

export const documentDialects: Readonly<Record<OpenApiVersion, DocumentDialect>> = {
  "3.0": version30,
  "3.1": version31,
  "3.2": version32,
};

function omit<Source extends object>(source: Source, key: string): Source {
  return Object.fromEntries(Object.entries(source).filter(([name]) => name !== key)) as Source;
}
