import { Controller, Get, Inject, Param, ParseIntPipe } from "@nestjs/common";
import type { Int } from "tuplewire";
import type { Rows, Small } from "./types.js";

export interface RowObject {
  id: Int;
  name: string;
  distance: number;
  shared: boolean;
  city: string | null;
}

@Controller()
export class NestController {
  constructor(
    @Inject("rows") private readonly rows: Rows,
    @Inject("objects") private readonly objects: RowObject[],
  ) {}

  @Get("tuples")
  tuples(): Rows {
    return this.rows;
  }

  @Get("tuples/:id")
  tuple(@Param("id", ParseIntPipe) id: number): Small {
    return [27.5, id];
  }

  @Get("objects")
  list(): RowObject[] {
    return this.objects;
  }

  @Get("objects/:id")
  object(@Param("id", ParseIntPipe) id: number): { speed: number; distance: number } {
    return { speed: 27.5, distance: id };
  }
}
