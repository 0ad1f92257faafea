import type { ts } from "ts-morph";
import type { Shape } from "../../model/shape.js";

/** What a framework does with the classes that pass through it. */
export interface TypeView {
  /** Whether class-validator checks it. */
  readonly validated?: boolean;
  /** Set where class-transformer makes the JSON of a response, or the instance of a request. */
  readonly transformed?: {
    /** As under `strategy: "excludeAll"` or `excludeExtraneousValues`. */
    readonly onlyExposed?: boolean;
    readonly excludePrefixes?: readonly string[];
  };
  /** Set on Nest's routes: the decorators of @nestjs/swagger count, and a class's getters do not. */
  readonly documented?: boolean;
  /** Whether a class is read as `JSON.stringify` sees it: with its private properties and without its getters. */
  readonly stringified?: boolean;
  /** Set by the scanner itself, to read a request's `Omit<Entity, "id">` as its data although `Entity` has `toJSON`. */
  readonly excerpts?: boolean;
}

/** Where and how the API uses a type. */
export interface TypeUse {
  readonly direction: "request" | "response";
  /** Where a problem with the type is reported. */
  readonly node: ts.Node;
  /** The annotation that the type is, or is a part of. Without one, the type was inferred. */
  readonly typeNode?: ts.TypeNode | undefined;
  /** The class whose `extends` clauses fill in the annotation's type parameters. */
  readonly owner?: ts.Node | undefined;
  /** The status that it is the body of, which tells the `Reply` types in the annotation apart. */
  readonly status?: number;
  /** The start of a diagnostic's trail, such as `GET /trips`. */
  readonly via: string;
  /** Whether it is a form, which may hold files. */
  readonly files?: boolean;
  /** Whether its properties are headers, cookies or path segments, whose names `naming` does not change. */
  readonly textual?: boolean;
  /** Whether it is the body of a PATCH, where a property that is left out means "leave it as it is". */
  readonly patch?: boolean;
  /** Which of other libraries' decorators are at work on it, beyond those that always are. */
  readonly view?: TypeView | undefined;
  /** A type inside it, such as a type parameter, whose shape is given. */
  readonly hole?: { readonly type: ts.Type; readonly shape: Shape };
}
