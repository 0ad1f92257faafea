/** Enough kinds of type and route to bring out every form of generated code. */
export const everyKind = {
  "enums.d.ts": `export enum Gear { Reverse = -1, Idle = 0, Auto = "auto" }`,
  "converters.ts": `
    import { defineConverter } from "tuplewire";
    export class Colour {
      hex = "";
      invert(): void {}
    }
    export const colour = defineConverter<Colour, [hex: string]>({
      write: (value) => [value.hex],
      read: ([hex]) => Object.assign(new Colour(), { hex }),
      is: (value): value is Colour => value instanceof Colour,
    });`,
  "kinds.ts": `
    import type { Request, Response } from "express";
    import type { Context, Int, Positional, Reply, UploadedFile } from "tuplewire";
    import type { Colour } from "./converters.js";
    import type { Gear } from "./enums.js";

    type Tree = [label: string, kids: Tree[]];
    type Loose = boolean | number | string | null | Loose[] | { [key: string]: Loose | undefined };
    /** @schema */
    export interface Kinds {
      tree: Tree;
      rest: [name: string, nick?: string, ...stops: Date[]];
      middle: [first: boolean, ...amounts: number[], currency: string];
      partly: readonly [number, name: string | null];
      unlabeled: [number, string?, ...boolean[]];
      point: Positional<[lng: number, lat: number]>;
      optional?: bigint | null;
      /** @format email */
      email: string;
      /** @default 3 @minimum 1 */
      size?: Int;
      /** @readOnly */
      id: string;
      /** @writeOnly */
      secret: string;
      /** @uniqueItems */
      gears: Gear[];
      /** @name it's */
      renamed: "a" | "b" | 1 | true | null;
      shape: { kind: "circle"; radius: number } | { kind: "box"; sides: Set<Int> };
      nested: { name: string } | { name: string; desk: number } | { at: Date[] };
      byLength: [a: number] | [b: number, c: number];
      paint: Colour | number | null;
      loose: Loose;
      bytes: string[] | { [key: string]: Uint8Array };
      mixed: { known: number; [key: string]: number };
      byNumber: Map<number, \`id-\${number}\`>;
      pairs: Map<Date, unknown>;
      holes: (number | undefined)[];
      link: URL;
      empty: [];
      nothing: Record<string, never>;
    }
    /** @schema */
    export type WrittenOnly = [items: Iterable<[id: Int]>, price: { toJSON(): string }];

    /** @route PUT /kinds/{id} */
    export declare function put(id: Int, body: Kinds, headers: { etag?: string }, context: Context): Kinds | Reply<404, [why: string]>;
    /** @route GET /kinds */
    export declare function list(query: [sizes: Int[], since?: Date, price?: { min: number }], cookies: { gear?: Gear }): AsyncIterable<Tree>;
    /** @route POST /files */
    export declare function upload(form: { file: UploadedFile; note?: string }): Promise<Reply<201, void, { location: string }>>;
    /** @route GET /files */
    export declare function download(): Uint8Array;
    /** @route POST /plain/{id} */
    export function plain(request: Request<{ id: string }, Tree, Tree>, response: Response<Tree>): void {
      response.status(201).json(request.body);
    }`,
  // Under `declaration` the compiler must be able to name each of these types through the export map.
  "inferred.ts": `
    import { CodecError, Controller, Get, HttpError, reply, Security, type Context, type Int, type Positional } from "tuplewire";
    import { conform, createRouter, swaggerUi } from "tuplewire/express";
    import { createHandler } from "tuplewire/fetch";
    import { generate } from "tuplewire/generator";
    import { api, operations, schemas, type Controllers } from "./openapi/api.js";

    export const decorators = [Controller("/"), Get(), Security("bearer")] as const;
    export const replies = () => [reply(204), reply(201, [1], { etag: "a" }), new HttpError(404)] as const;
    export const branded = (id: Int, point: Positional<[x: number]>, context: Context) => ({ ids: [id], point, context });
    export const issues = (error: CodecError) => [...error.issues];
    export const codecs = [api, operations.put.body, schemas.Kinds, schemas.Kinds.encode] as const;
    export const servers = (controllers: Controllers) => [createHandler(api, controllers), swaggerUi(api)] as const;
    export const routers = (controllers: Controllers) => [createRouter(api, controllers), conform(api)].length;
    export const results = generate().then((result) => [result, result.diagnostics[0]?.location] as const);`,
};
