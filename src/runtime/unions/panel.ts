import type { Place } from "../place.js";
import { misfit } from "./outline.js";

/** A score for each outline of a panel, by its seat there. */
export type Scores = readonly number[];

/** Outlines, none of them an `either`, against which a value is measured in one look. */
export interface Panel {
  readonly scores: (value: unknown, at: Place, depth: number) => Scores;
}

/** The panel for some outlines of the table, and for each of them the seats of its options. */
export interface Seating {
  readonly panel: Panel;
  readonly seats: readonly (readonly number[])[];
}

export type Seat = (outlines: readonly number[]) => Seating;

/** Fills in the scores of the outlines of one kind. The others' stay as they are. */
export type Judge<Value> = (value: Value, scores: number[], at: Place, depth: number) => void;

/** The highest score among some seats. */
export function bestOf(scores: Scores, seats: readonly number[] | undefined): number {
  let best = misfit;
  for (let index = 0; seats && index < seats.length; index++) {
    const score = scores[seats[index] ?? 0] ?? misfit;
    if (score > best) best = score;
  }
  return best;
}

export function add(scores: number[], seat: number, amount: number): void {
  scores[seat] = (scores[seat] ?? misfit) + amount;
}
