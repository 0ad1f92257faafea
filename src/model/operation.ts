import type { SecuritySchemeObject } from "openapi3-ts/oas31";
import type { Declaration, ObjectText, RawBodyInput, Route, Scheme, Text } from "../runtime/api.js";
import type { NestWire } from "./nest.js";
import type { Docs, Field, Json, Shape } from "./shape.js";

export type Method = Route["method"];

/** In the order in which the document lists the operations of one path. */
export const methods: readonly Method[] = ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"];

/** Everything that the emitters know of an API. Each list has an order that does not depend on the files. */
export interface ApiModel {
  readonly operations: readonly Operation[];
  readonly schemas: readonly { readonly name: string; readonly shape: Shape }[];
  readonly webhooks: readonly Webhook[];
  /** By controller key, the decorators that an adapter expects to find at start. */
  readonly declarations: ReadonlyMap<string, readonly Declaration[]>;
  /** Those of the settings, and those that the source declares. */
  readonly securitySchemes: Readonly<Record<string, SecuritySchemeObject>>;
  /** The converted `Problem`, where errors have the app's own body. */
  readonly problem?: Shape | undefined;
  /** Where the credential of each scheme in use travels. */
  readonly schemes: ReadonlyMap<string, Scheme>;
}

/** A request that the API sends. Its body is one of the schemas. */
export interface Webhook {
  readonly name: string;
  readonly shape: Shape;
  readonly docs: Pick<OperationDocs, "summary" | "description" | "tags" | "deprecated" | "extensions">;
}

export interface Operation {
  readonly id: string;
  readonly method: Method;
  /** As in the document: `/trips/{id}`. */
  readonly path: string;
  /** The last parameter takes the rest of the path. */
  readonly wildcard?: boolean;
  readonly handler: Route["handler"];
  /** In the order of the handler's parameters. */
  readonly inputs: readonly Input[];
  /** Sorted by status, with at most one for each pair of status and kind. */
  readonly results: readonly Result[];
  readonly security: Security;
  readonly docs: OperationDocs;
  /** The errors that the framework sends, where they are not tuplewire's. */
  readonly errors?: readonly ErrorResponse[];
  /** The JSON body of every error, where it is not a problem of RFC 9457. */
  readonly errorBody?: Shape;
  /** What the Nest module does to the route. With it, the inputs and results are not stored. */
  readonly nest?: NestWire;
}

export interface ErrorResponse {
  readonly status: number;
  readonly description: string;
}

export type Requirement = Readonly<Record<string, readonly string[]>>;

export interface Security {
  /** Any one of these lets a request in. None means an open route, and an empty one that credentials are optional. */
  readonly alternatives: readonly Requirement[];
  /** Whether they are the API's default, which the document states once. */
  readonly inherited: boolean;
}

export interface OperationDocs {
  readonly summary?: string;
  readonly description?: string;
  readonly tags: readonly { readonly name: string; readonly description?: string }[];
  readonly deprecated: boolean;
  /** Served, but left out of the document. */
  readonly hidden: boolean;
  readonly returns?: string;
  readonly throws: readonly ErrorResponse[];
  /** `@param` texts by the name in the program: `limit`, `query.limit`. */
  readonly parameters: ReadonlyMap<string, string>;
  readonly examples: readonly Example[];
  readonly extensions?: Docs["extensions"];
}

export interface Example {
  /** A status, or an input by its name in the program: `body`, `query.limit`. */
  readonly of: number | string;
  readonly name?: string | undefined;
  readonly value: Json;
}

export type Input = ContextInput | ParameterInput | GroupInput | BodyInput | RawInput | ItemsInput;

interface Named {
  /** The parameter's name in the program. */
  readonly key: string;
  /** It is in the document alone. The stored route leaves it out, so nothing checks or converts it. */
  readonly unchecked?: boolean;
}

export interface ContextInput extends Named {
  readonly kind: "context";
}

export interface ParameterInput extends Named {
  readonly kind: "parameter";
  readonly in: "path" | "query";
  readonly field: Field;
  readonly text: Text;
}

export type Location = "path" | "query" | "header" | "cookie" | "form";

/** An object or a labeled tuple whose fields travel one by one, as text. */
export interface Group {
  readonly shape: Shape;
  readonly text: ObjectText;
  readonly members: readonly Member[];
  /** What an index signature allows under any other name. */
  readonly rest: readonly Shape[];
  readonly optional: boolean;
}

export interface Member {
  readonly name: string;
  /** One for each branch of the group that has this name. */
  readonly fields: readonly [Field, ...Field[]];
  readonly required: boolean;
  readonly text: Text;
}

export interface GroupInput extends Named, Group {
  readonly kind: "group";
  readonly in: Location;
  /** The encodings that the document shows for a form, if not all that fit. */
  readonly mediaTypes?: readonly string[];
}

export interface BodyInput extends Named {
  readonly kind: "body";
  readonly field: Field;
  /** Left out, it is `application/json`. */
  readonly mediaTypes?: readonly string[];
}

/** A body that is not parsed. */
export interface RawInput extends Named, Pick<RawBodyInput, "as" | "mediaTypes"> {
  readonly kind: "raw";
  /** The string that the handler takes, with its constraints. */
  readonly text?: Shape;
  readonly optional: boolean;
  readonly description?: string | undefined;
}

/** A body of JSON Lines. */
export interface ItemsInput extends Named {
  readonly kind: "items";
  readonly item: Shape;
  readonly mediaTypes: readonly string[];
  readonly description?: string | undefined;
}

export type Result = Payload & {
  readonly status: number;
  /** How the handler hands it over: as a bare value, in a `Reply`, or in either way. */
  readonly via: "value" | "reply" | "either";
  readonly headers?: Group;
  /** It is in the document alone. The stored route has a body of any media type, which is sent as it is. */
  readonly unchecked?: boolean;
};

export type Payload =
  | { readonly kind: "empty" }
  | { readonly kind: "json"; readonly shape: Shape; readonly mediaType?: string }
  | {
      readonly kind: "bytes";
      readonly mediaType: string;
      /** The body's schema in the document, which is never encoded. */
      readonly described?: Shape;
      /** Whether the value may be a string. */
      readonly text?: boolean;
      /** Whether the value may be a `File`, which has a name. */
      readonly download?: boolean;
    }
  /** `shape` is the whole stream as a JSON array. */
  | { readonly kind: "stream"; readonly item: Shape; readonly shape: Shape };

/** The media type of a body that nothing describes. */
export const anyMediaType = "*/*";

export const jsonLinesMediaTypes: readonly string[] = ["application/jsonl", "application/x-ndjson"];

export const streamMediaTypes: readonly string[] = ["application/json", ...jsonLinesMediaTypes, "text/event-stream"];

export function isJsonMediaType(mediaType: string): boolean {
  return /^application\/([\w.-]+\+)?json\s*(;|$)/i.test(mediaType);
}

/** A media type in lower case and without its parameters. */
export function essenceOf(mediaType: string): string {
  return mediaType.replace(/;.*/s, "").trim().toLowerCase();
}

/** Of all headers, the document gives this one as a media type. */
export function isContentType({ name }: Pick<Member, "name">): boolean {
  return name.toLowerCase() === "content-type";
}

/** Whether an input is the request's body, in any form. */
export function isBody(input: Input): boolean {
  return "in" in input ? input.in === "form" : input.kind !== "context";
}

/** What an input is read as. For a streamed list, that is one item. */
export function shapeOfInput(input: Input): Shape | undefined {
  switch (input.kind) {
    case "context":
      return undefined;
    case "parameter":
    case "body":
      return input.field.shape;
    case "group":
      return input.shape;
    case "raw":
      return input.text;
    case "items":
      return input.item;
  }
}

/** Every shape that an operation sends or reads. */
export function shapesOf({ inputs, results, errorBody }: Pick<Operation, "inputs" | "results" | "errorBody">): Shape[] {
  return [
    ...inputs.flatMap((input) => shapeOfInput(input) ?? []),
    ...(errorBody ? [errorBody] : []),
    ...results.flatMap((result) => [
      ...("shape" in result ? [result.shape] : []),
      ...(result.kind === "bytes" && result.described ? [result.described] : []),
      ...(result.headers ? [result.headers.shape] : []),
    ]),
  ];
}

export function rootsOf({
  operations,
  schemas,
  problem,
}: Pick<ApiModel, "operations" | "schemas" | "problem">): Shape[] {
  return [...operations.flatMap(shapesOf), ...schemas.map(({ shape }) => shape), ...(problem ? [problem] : [])];
}

/** The result that stands for success: the lowest 2xx status, and one with a body before one without. */
export function successOf(results: readonly Result[]): Result | undefined {
  const successes = results.filter(({ status }) => status < 300);
  return successes.find(({ kind }) => kind !== "empty") ?? successes[0];
}

/** Statuses whose responses cannot have a body. */
export function isBodiless(status: number): boolean {
  return status === 204 || status === 205 || status === 304;
}
