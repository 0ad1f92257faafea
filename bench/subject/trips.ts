import { Controller, Get, type Int } from "tuplewire";
import type { Row, Rows, Small } from "./types.js";

@Controller("/trips")
export class TripController {
  constructor(private readonly rows: Rows) {}

  @Get()
  list(): Rows {
    return this.rows;
  }

  @Get("/{id}")
  get(id: Int): Small {
    return [27.5, id];
  }

  @Get("/export")
  async *export(count: Int): AsyncIterable<Row> {
    for (let id = 0; id < count; id++) yield [id, `trip number ${id}`, (id % 30_000) / 100, id % 2 === 0, "Lisbon"];
  }
}
