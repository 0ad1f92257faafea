import { Controller, Get } from "tuplewire";
import type { TripStore } from "./trip-store.js";
import type { Day, Month, Records, Result } from "./types.js";

/** @tags Statistics */
@Controller("/statistics")
export class StatisticsController {
  constructor(private readonly store: TripStore) {}

  /**
   * Sums up each month.
   *
   * A month with no trip is left out.
   * @param since The first day that counts.
   */
  @Get("/months")
  months(since?: Day): Result<Month[]> {
    return { ok: true, data: this.store.months(since) };
  }

  /**
   * Names the longest trip and the fastest.
   *
   * Both are null if there is no trip.
   * @param since The first day that counts.
   */
  @Get("/records")
  records(since?: Day): Records {
    return this.store.records(since);
  }
}
