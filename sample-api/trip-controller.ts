import { Readable } from "node:stream";
import { Controller, Delete, Get, HttpError, Post, Put, Security, reply, type Int, type Reply } from "tuplewire";
import { operations } from "../openapi/api.js";
import type { TripStore } from "./trip-store.js";
import type { Day, NewTrip, Offset, Pace, Page, PageSize, Trip } from "./types.js";

function notFound(): never {
  throw new HttpError(404, "There is no such trip.");
}

/** @tags Trips */
@Controller("/trips")
export class TripController {
  constructor(private readonly store: TripStore) {}

  /**
   * Lists trips.
   *
   * They come in the order in which they were added, a page at a time.
   * @param search Only trips whose name holds this text.
   */
  @Get()
  list(search?: string, limit: PageSize = 20, offset: Offset = 0): Page<Trip> {
    return this.store.page(search ?? "", limit, offset);
  }

  /**
   * Adds a trip.
   *
   * The header `Location` tells where to find it.
   * @returns The id of the new trip.
   */
  @Post()
  @Security("bearer")
  create(body: NewTrip): Reply<201, [id: Int], { Location: string }> {
    const id = this.store.add(body);
    return reply(201, [id], { Location: `/trips/${String(id)}` });
  }

  /**
   * Streams trips.
   *
   * They come straight from the database's cursor, as a JSON array or as JSON Lines.
   * @param since The first day that counts.
   */
  @Get("/export")
  export(since?: Day): AsyncIterable<Trip> {
    return Readable.from(this.store.all(since));
  }

  /**
   * Gets one trip.
   *
   * The handler returns the database's row as it is.
   * @throws 404 There is no such trip.
   */
  @Get("/{id}")
  get(id: Int): Trip {
    return this.store.find(id) ?? notFound();
  }

  /**
   * Replaces a trip.
   *
   * It keeps its id.
   * @throws 404 There is no such trip.
   */
  @Put("/{id}")
  @Security("bearer")
  replace(id: Int, body: NewTrip): Trip {
    return this.store.replace(id, body) ? [id, ...body] : notFound();
  }

  /**
   * Deletes a trip.
   *
   * Its id is never used again.
   * @throws 404 There is no such trip.
   */
  @Delete("/{id}")
  @Security("bearer")
  remove(id: Int): void {
    if (!this.store.remove(id)) notFound();
  }

  /**
   * Tells how fast and how far a trip went.
   *
   * The speed is the average, to one decimal place.
   * @throws 404 There is no such trip.
   */
  @Get("/{id}/pace")
  pace(id: Int): Pace {
    return this.store.pace(id) ?? notFound();
  }

  /**
   * Prints a trip as indented text.
   *
   * The handler calls the serializer by hand.
   * @produces text/plain
   * @throws 404 There is no such trip.
   */
  @Get("/{id}/text")
  text(id: Int): string {
    return operations.TripController_get.response.stringify(this.get(id), { indent: 2 });
  }
}
