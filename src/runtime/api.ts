// The stored format of a generated module's `api`. Committed modules outlive the runtime that wrote them, so a field
// may be added here only if it is optional, and none may change its meaning.
import type { Codec, Reader } from "./codec.js";
import type { NestRoute } from "./nest.js";

/**
 * The routes and the document of one API.
 *
 * `Handlers` has a key for each controller (an object type of its methods) and each `@route` function (its signature).
 * `Id` is the operation ids.
 */
export interface Api<Handlers = unknown, Id extends string = string> {
  readonly format: 1 | 2;
  /** Every route, in any order, the `@hidden` ones too. */
  readonly routes: readonly Route[];
  /** The security schemes that the routes name. */
  readonly schemes?: Readonly<Record<string, Scheme>>;
  /** By controller key, every decorator on the class and on its base classes, overridden or not, in any order. */
  readonly declarations?: Readonly<Record<string, readonly Declaration[]>>;
  /** The OpenAPI document as JSON text. */
  readonly document: string;
  /** The codec of `Problem`, where a converter gives errors the app's own body. */
  readonly problem?: Codec<unknown>;
  /** Never set: these two only carry the types. */
  readonly handlers?: Handlers;
  readonly ids?: Id;
}

/**
 * One decorator call, with its arguments as written. The member is "" for the class, and so is a path left out:
 * `["", "controller", "/trips"]`, `["list", "get", ""]`, `["create", "security", "bearer", "trips:write"]`.
 * An object of schemes is JSON text: `["create", "requirement", '{"bearer":[],"key":[]}']`.
 */
export type Declaration = readonly [member: string, decorator: string, ...values: string[]];

export interface Route {
  /** The operation id. */
  readonly id: string;
  readonly method: "GET" | "POST" | "PUT" | "PATCH" | "DELETE" | "HEAD" | "OPTIONS";
  /** As in the document: `/trips/{id}`. A segment may mix text and parameters: `/files/{name}.{extension}`. */
  readonly path: string;
  /** The last segment is a lone parameter that takes the rest of the path, with its slashes. */
  readonly wildcard?: true;
  readonly handler: Handler;
  /** In the order of the handler's parameters. A plain Express handler has one for each part that it gives a type. */
  readonly inputs: readonly Input[];
  /** At most one for each pair of status and kind. A value outside a `Reply` is a 200, and `undefined` a 204. */
  readonly results: readonly Result[];
  /** Alternatives as in OpenAPI, with the API's default applied. Left out for an open route. */
  readonly security?: readonly Readonly<Record<string, readonly string[]>>[];
  /** For a handler of Nest's, in place of inputs and results. */
  readonly nest?: NestRoute;
}

export type Handler =
  /** Decorated or tagged `@route`: `controllers[controller][name]`. */
  | { readonly kind: "method"; readonly controller: string; readonly name: string }
  /** `controllers[name]`. */
  | { readonly kind: "function"; readonly name: string }
  /** A plain Express handler, which the app routes itself and `conform` checks. */
  | { readonly kind: "express" }
  /** A method of a NestJS controller, by the name of its class. Nest routes it. */
  | { readonly kind: "nest"; readonly controller: string; readonly name: string };

export type Input = ContextInput | ParameterInput | GroupInput | BodyInput | RawBodyInput | ItemsInput;

export interface ContextInput {
  readonly kind: "context";
}

/** One path or query parameter. */
export interface ParameterInput {
  readonly kind: "parameter";
  readonly in: "path" | "query";
  /** The wire name. */
  readonly name: string;
  readonly text: Text;
  readonly read: Reader<unknown>;
  /** A missing parameter reaches the handler as `undefined`. */
  readonly optional?: true;
  /** The wire value that is read when the parameter is missing. */
  readonly default?: unknown;
}

/** `query`, `headers`, `cookies`, `form` or Express's `Params`: the fields are gathered in an object for `read`. */
export interface GroupInput {
  readonly kind: "group";
  readonly in: "path" | "query" | "header" | "cookie" | "form";
  /** Header names may have any case. A form that has a file must be multipart; another may also be urlencoded. */
  readonly text: ObjectText;
  readonly read: Reader<unknown>;
  /** When no field is present, the handler gets `undefined`. */
  readonly optional?: true;
}

export interface BodyInput {
  readonly kind: "body";
  readonly codec: Codec<unknown>;
  /** In lower case. Left out, any JSON media type is taken. */
  readonly mediaTypes?: readonly string[];
  /** An empty body reaches the handler as `undefined`. */
  readonly optional?: true;
}

/** A body that is not parsed. */
export interface RawBodyInput {
  readonly kind: "raw";
  readonly as: "text" | "bytes" | "buffer" | "blob" | "stream";
  /** In lower case. The subtype, or both parts, may be a star. */
  readonly mediaTypes: readonly string[];
  /** Checks the constraints of text. */
  readonly read?: Reader<unknown>;
  /** An empty body reaches the handler as `undefined`. */
  readonly optional?: true;
}

/** A body of JSON Lines, as an `AsyncIterable`. */
export interface ItemsInput {
  readonly kind: "items";
  /** That of one item. */
  readonly codec: Codec<unknown>;
}

/** How text becomes JSON-like data. What cannot be converted stays text, for the reader to reject. */
export type Text = ScalarText | ListText | ObjectText | { readonly kind: "file" } | { readonly kind: "json" };

/** Tried in the order of the fields. With none set, the text stays a string, which also suits dates and bigints. */
export interface ScalarText {
  readonly kind: "scalar";
  /** Exact spellings and their wire values: enum names, `["null", null]`, a literal that would pass for a number. */
  readonly words?: readonly (readonly [text: string, value: string | number | boolean | null])[];
  /** Decimal notation. With `integer`, only a safe integer is converted. */
  readonly number?: "any" | "integer";
  /** `true` and `false` in any case, `1` and `0`. */
  readonly boolean?: true;
  /** In a form, empty text counts as a missing field, since the type has no such value. */
  readonly blankIsAbsent?: true;
  /** In a form, a binary part is taken as well as base64 text. */
  readonly bytes?: true;
}

/** A repeated name. In a path or a header, commas always separate the items. */
export interface ListText {
  readonly kind: "list";
  readonly item: Text;
  /** The first items of a positional tuple; `item` covers the others. */
  readonly elements?: readonly Text[];
  /** Commas separate items too, because no item can hold one. */
  readonly split?: true;
}

/** Below the top of a group it is a `deepObject`: `price[min]=1`. JSON text in its place is accepted as well. */
export interface ObjectText {
  readonly kind: "object";
  /** By wire name. For a union of objects, the fields of all branches. */
  readonly fields: readonly (readonly [name: string, text: Text])[];
  /** For every other name: an index signature. */
  readonly rest?: Text;
}

export type Result = {
  readonly status: number;
  /** For the object of headers that a `Reply` declares. */
  readonly headers?: Codec<unknown>;
  /** That object cannot be left out. */
  readonly needsHeaders?: true;
} & (
  | { readonly kind: "empty" }
  | { readonly kind: "json"; readonly codec: Codec<unknown>; readonly mediaType?: string }
  /** `Bytes`; text is sent as UTF-8. With a wildcard in the media type, a `Blob`'s own type is sent. */
  | {
      readonly kind: "bytes";
      readonly mediaType: string;
      /** A string is among its values, and belongs here even where the status has a JSON result too. */
      readonly text?: true;
      /** A `File` is among its values, and its name goes in `Content-Disposition`. */
      readonly download?: true;
    }
  /** An `AsyncIterable`; the codec is that of one item. */
  | { readonly kind: "stream"; readonly codec: Codec<unknown> }
);

/** Where a scheme's credential is. */
export type Scheme =
  /** `http` with its scheme in any case; `oauth2` and `openIdConnect` are "bearer". */
  | { readonly in: "authorization"; readonly scheme: string }
  /** `apiKey`. */
  | { readonly in: "header" | "query" | "cookie"; readonly name: string }
  /** `mutualTLS`: the credential is empty, and the authenticator looks at the request. */
  | { readonly in: "connection" };

// A method's parameter is bivariant, so a factory for one framework's request also fits where the request is unknown.
type Factory<Instance, Request> = { make(request: Request): Instance | Promise<Instance> }["make"];

/** What an adapter takes: each function, and for each controller an instance or a function that makes one. */
export type Provided<Handlers, Request = unknown> = {
  readonly [Key in keyof Handlers]: Handlers[Key] extends (...values: never) => unknown
    ? Handlers[Key]
    : Handlers[Key] | Factory<Handlers[Key], Request>;
};

/** The generated module's `Controllers` is `ControllersOf<typeof api>`. */
export type ControllersOf<Generated> = Generated extends Api<infer Handlers> ? Provided<Handlers> : never;
