import type { Int } from "tuplewire";

/**
 * @format date
 * @example "2025-05-17"
 */
export type Day = string;

/** A trip as a client describes it. */
export type NewTrip = [
  /**
   * @pattern ^\P{Cc}*$
   * @minLength 1
   * @maxLength 80
   * @example "Harbour loop"
   */
  name: string,
  day: Day,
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

/**
 * A row of the table `trips`.
 * @schema
 */
export type Trip = [id: Int, ...NewTrip];

/** @schema */
export type Pace = [
  /** In kilometres an hour. */
  speed: number,
  /** In kilometres. */
  distance: number,
];

/** @schema */
export type Month = [month: string, trips: Int, distance: number];

/** @schema */
export type Longest = [name: string, distance: number];

/** @schema */
export type Fastest = [name: string, speed: number];

export type Page<Item> = [items: Item[], total: Int];

export interface Result<Data> {
  ok: boolean;
  data: Data;
}

export interface Records {
  longest: Longest | null;
  fastest: Fastest | null;
}

/**
 * @minimum 1
 * @maximum 100
 */
export type PageSize = Int;

/** @minimum 0 */
export type Offset = Int;
