declare const tuplewireBrand: unique symbol;

/** Marks a type so that the generator knows it under any name. The property never exists at run time. */
export interface Brand<Name extends string> {
  readonly [tuplewireBrand]?: Name;
}

/**
 * A safe integer. Any `number` can be assigned to it; codecs check the value.
 *
 * @example
 * type Page<T> = [items: T[], total: Int];
 */
export type Int = number & Brand<"int">;

/**
 * Keeps a labeled tuple an array on the wire. The labels become titles in the document.
 *
 * @example
 * type Point = Positional<[lng: number, lat: number]>; // [13.4,52.5]
 */
export type Positional<T extends readonly unknown[]> = T & Brand<"positional">;
