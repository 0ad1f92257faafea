import type {
  ExternalDocumentationObject,
  InfoObject,
  SecurityRequirementObject,
  SecuritySchemeObject,
  ServerObject,
  TagObject,
} from "openapi3-ts/oas31";
import type { WireOptions } from "../../model/wire-options.js";
import type { OpenApiVersion } from "../../openapi/version.js";
import type { NestSettings, StyleSettings } from "../../scan/routes/style-settings.js";

/** The keys of `tuplewire.config.json`. */
export interface Settings extends Partial<WireOptions> {
  /** The tsconfig, or its folder. By default the nearest `tsconfig.json`. */
  readonly project?: string;
  /** Globs of the files to scan for routes. By default every file of the tsconfig but tests. */
  readonly controllers?: string | readonly string[];
  /** The folder of the document. By default `openapi`, beside the tsconfig. */
  readonly out?: string;
  /** The generated TypeScript module. By default `api.ts`, beside the document. */
  readonly module?: string;
  /** The OpenAPI version of the document; by default 3.1. */
  readonly openapi?: OpenApiVersion;
  /** Write `openapi.yaml` instead of `openapi.json`. */
  readonly yaml?: boolean;
  /** Title, version and description default to those of `package.json`. */
  readonly info?: Partial<InfoObject>;
  readonly servers?: ServerObject[];
  readonly tags?: TagObject[];
  readonly externalDocs?: ExternalDocumentationObject;
  /** An extension of the document. */
  readonly [extension: `x-${string}`]: unknown;
  /** How the id of a method's route is made; by default `Class_method`. */
  readonly operationIds?: StyleSettings["operationIds"];
  readonly securitySchemes?: Record<string, SecuritySchemeObject>;
  /** The security of every route that does not state its own. */
  readonly security?: SecurityRequirementObject[];
  /** The module that exports converters. */
  readonly converters?: string;
  /** Find the routes of an Express app that have no `@route` comment. */
  readonly discover?: boolean;
  /** What the source of a NestJS app does not tell. */
  readonly nest?: NestSettings;
}

/** Settings that win over those of the file, with paths relative to `cwd`. */
export interface GenerateOptions extends Settings {
  /** The folder to work from; by default that of the process. */
  readonly cwd?: string;
  /** The settings file. By default the project's `tuplewire.config.json`, if it has one. */
  readonly config?: string;
  /** Write nothing, and report how the files on disk differ from what would be written. */
  readonly check?: boolean;
}
