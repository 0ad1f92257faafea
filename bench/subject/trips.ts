import { Controller, Get, Post, type Int } from "tuplewire";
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

  @Get("/rows/{index}")
  row(index: Int): Row {
    return this.rows[index]!;
  }

  @Get("/page")
  page(): Rows {
    return this.rows.slice(0, 20);
  }

  @Post("/lines")
  async lines(body: AsyncIterable<Row>): Promise<Int> {
    let count = 0;
    for await (const [id] of body) if (id >= 0) count++;
    return count;
  }

  /** @consumes application/zip */
  @Post("/archive")
  async archive(body: ReadableStream<Uint8Array>, bytesPerSecond?: number): Promise<Int> {
    const start = performance.now();
    let size = 0;
    for await (const chunk of body) {
      size += chunk.length;
      const early = (size / (bytesPerSecond ?? Infinity)) * 1000 - (performance.now() - start);
      if (early > 1) await new Promise((resolve) => setTimeout(resolve, early));
    }
    return size;
  }

  @Get("/export")
  async *export(count: Int): AsyncIterable<Row> {
    for (let id = 0; id < count; id++) yield [id, `trip number ${id}`, (id % 30_000) / 100, id % 2 === 0, "Lisbon"];
  }
}
