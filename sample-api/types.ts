import type { Int } from "tuplewire";

/** A trip as a client describes it. */
export type NewTrip = [
  /**
   * @pattern ^\P{Cc}*$
   * @minLength 1
   * @maxLength 80
   * @example "Harbour loop"
   */
  name: string,
  /**
   * @format date
   * @example "2025-05-17"
   */
  day: string,
  /**
   * In kilometres.
   * @exclusiveMinimum 0
   * @maximum 5000
   * @example 42.5
   */
  distance: number,
  /**
   * @minimum 1
   * @maximum 100000
   * @example 95
   */
  minutes: Int,
];

/** A row of the table `trips`. */
export type Trip = [id: Int, ...NewTrip];

export type Pace = [
  /** In kilometres an hour. */
  speed: number,
  /** In kilometres. */
  distance: number,
];

export type Page<Item> = [items: Item[], total: Int];

export interface Result<Data> {
  ok: boolean;
  data: Data;
}

export interface Records<First, Second> {
  longest: First | null;
  fastest: Second | null;
}

/**
 * @minimum 1
 * @maximum 100
 */
export type PageSize = Int;

/** @minimum 0 */
export type Offset = Int;
