// The part of a stored route that only `tuplewire/nest` reads. Like the rest, it may gain only optional fields.
import type { Codec, Reader } from "./codec.js";

export interface NestRoute {
  /** The path as Nest registers it: `/api/v1/trips/:id`. */
  readonly path: string;
  /** Set where other handlers have the same method and path. */
  readonly versions?: readonly string[];
  /** For a result that is an object or an array. Without it, the response is left alone. */
  readonly response?: Codec<unknown>;
  readonly arguments: readonly NestArgument[];
}

/** A handler's parameter that is converted after the app's own pipes. */
export interface NestArgument {
  readonly index: number;
  /** The property of the body that `@Body("key")` takes. */
  readonly key?: string;
  readonly optional?: true;
  /** The app has a pipe or a transform of its own here, so a value that is a tuple already stays as it is. */
  readonly piped?: true;
  /** The first stop is the argument itself. */
  readonly stops: readonly NestStop[];
}

/** A value that is read whole, or the ways through it to such values. A number is the index of another stop. */
export type NestStop =
  | { readonly read: Reader<unknown> }
  | {
      readonly properties: readonly (readonly [key: string, name: string, stop: number])[];
      /** For the items of an array, and for every other property. */
      readonly others?: number;
    };
