import type { Brand } from "./brands.js";

/** How values of a type cross the wire as another type. */
export interface ConverterDefinition<Value, Wire> {
  write(value: Value): Wire;
  /** Needed for requests and for `parse`. Throw to reject what was sent. */
  read?(wire: Wire): Value;
  /** Needed where the type is one branch of a union. */
  is?(value: unknown): boolean;
}

export interface Converter<Value, Wire> extends ConverterDefinition<Value, Wire>, Brand<"converter"> {}

/** The type that a converter takes in the program. */
export type ValueOf<Subject> = Subject extends { write(value: infer Value): unknown } ? Value : never;

/**
 * Gives a type a wire form of your own. Export it from the module that the `converters` setting names. The second type
 * is documented and checked like any other.
 *
 * @example
 * export const money = defineConverter<Money, [amount: string, currency: string]>({
 *   write: (value) => [value.toFixed(), value.currency],
 *   read: ([amount, currency]) => new Money(amount, currency),
 * });
 */
export function defineConverter<Value, Wire>(definition: ConverterDefinition<Value, Wire>): Converter<Value, Wire> {
  return definition;
}
