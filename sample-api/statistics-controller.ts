import { Controller, Get, type Int } from "tuplewire";
import type { TripStore } from "./trip-store.js";
import type { Records, Result } from "./types.js";

/** @tags Statistics */
@Controller("/statistics")
export class StatisticsController {
  constructor(private readonly store: TripStore) {}

  /** Sums up each month. */
  @Get("/months")
  months(): Result<[month: string, trips: Int, distance: number][]> {
    return { ok: true, data: this.store.months() };
  }

  /** Names the longest trip and the fastest. */
  @Get("/records")
  records(): Records<[name: string, distance: number], [name: string, speed: number]> {
    return { longest: this.store.best("distance"), fastest: this.store.best("speed") };
  }
}
