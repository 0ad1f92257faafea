// Each is a module of routes, and lists the requests to send to them.
const requests = "export const requests: [name: string, route: string, data?: object][] =";

/** No server is needed: `hydrate` makes a document as a query does, and a lean result is what BSON gives. */
export const mongoose = `
  import { Schema, model, mongo, Types, type HydratedDocument } from "mongoose";
  const _id = new Types.ObjectId("a".repeat(24));
  const Dogs = model("Dog", new Schema({
    name: { type: String, required: true }, tags: [String], shots: [{ at: Date }], marks: { type: Map, of: Number },
    photo: Buffer, price: Schema.Types.Decimal128, owner: { type: Schema.Types.ObjectId, ref: "User" },
  }, { virtuals: { loud: { get() { return "not in toJSON"; } } } }));
  const stored = (): any => mongo.BSON.deserialize(mongo.BSON.serialize({
    _id, name: "Rex", tags: ["good"], shots: [{ _id, at: new Date("2030-01-31") }], marks: { speed: 3 },
    photo: Buffer.from([1, 2]), price: Types.Decimal128.fromString("1.50"), owner: _id,
  }));
  const [find, findLean] = [() => Dogs.find().exec(), () => Dogs.find().select("-__v").lean().exec()];

  interface Cat { name: string; born: Date; toys: { label: string }[]; vet: Schema.Types.ObjectId; naps: Types.Map<number> }
  const Cats = model<Cat>("Cat", new Schema<Cat>({ name: String, born: Date, toys: [{ label: String }], vet: Schema.Types.ObjectId, naps: { type: Map, of: Number } }));
  const Users = model("User", new Schema(
    { email: { type: String, required: true }, passwordHash: { type: String, required: true } },
    { toJSON: { virtuals: true, transform(_, ret: any) { delete ret._id; delete ret.passwordHash; } } },
  ));

  /** @route GET /hydrated */ export async function hydrated(): ReturnType<typeof find> { return [Dogs.hydrate(stored())]; }
  /** @route GET /lean */ export async function lean(): ReturnType<typeof findLean> { return [stored()]; }
  /** @route GET /declared */
  export function declared(): HydratedDocument<Cat> { return new Cats({ _id, name: "Tom", born: new Date(0), toys: [{ label: "ball" }], vet: _id, naps: { noon: 2 } }); }
  /** @route GET /transformed */ export function transformed() { return new Users({ _id, email: "a@b.de", passwordHash: "secret" }); }
  ${requests} ["hydrated", "lean", "declared", "transformed"].map((name) => [name, "GET /" + name]);`;

/** Each value is what a query gives: without the paths that have `select: false`, and those that were never set. */
export const unselected = `
  import { Prop, Schema as Stored, SchemaFactory } from "@nestjs/mongoose";
  import { Schema, model, type InferSchemaType } from "mongoose";
  const _id = "a".repeat(24);
  const member = new Schema({ email: { type: String, required: true }, hash: { type: String, required: true, select: false } });
  const Members = model("Member", member);
  const findLean = () => Members.findOne().orFail().lean().exec();

  interface Account { pin: string; profile: { pin: string; bio: string }; keys: { secret: string; label: string }[] }
  const Accounts = model<Account>("Account", new Schema({
    pin: String, profile: { pin: { type: String, select: false }, bio: String },
    keys: { type: [{ secret: { type: String, select: false }, label: String }] },
  }));
  const account = { _id, pin: "1", profile: { bio: "b" }, keys: [{ label: "l" }] };

  @Stored() class Cat {
    @Prop({ type: String, required: [true, "needs a name"] }) name!: string;
    @Prop({ type: Number }) age!: number;
    @Prop({ type: String, required: true, select: false }) chip!: string;
    @Prop({ type: Date, default: null }) gone!: Date;
  }
  const Cats = model("Cat", SchemaFactory.createForClass(Cat));

  /** @route GET /inferred */ export function inferred() { return Members.hydrate({ _id, email: "a@b.de" }); }
  /** @route GET /lean */ export async function lean(): ReturnType<typeof findLean> { return inferred().toObject(); }
  /** @route GET /nested */ export function nested(): Account { return Accounts.hydrate(account); }
  /** @route GET /namesake */ export function namesake(): Account { return Accounts.hydrate({ ...account, pin: undefined }); }
  /** @route GET /unrelated */ export function unrelated(): { hash: string } { return JSON.parse("{}"); }
  /** @route GET /decorated */ export function decorated(): Cat { return Cats.hydrate({ _id, name: "Tom" }); }
  /** @route GET /nameless */ export function nameless(): Cat { return Cats.hydrate({ _id }); }
  /** @route POST /members */ export function join(body: InferSchemaType<typeof member>) { return body.email; }
  /** @route POST /cats */ export function adopt(body: Cat) { return body.name; }
  ${requests} [
    ...["inferred", "lean", "nested", "namesake", "unrelated", "decorated", "nameless"].map((name): [string, string] => [name, "GET /" + name]),
    ["join", "POST /members", { email: "a@b.de" }], ["adopt", "POST /cats", { name: "Tom", gone: null }],
  ];`;

export const kysely = `
  import { DummyDriver, Kysely, SqliteAdapter, SqliteIntrospector, SqliteQueryCompiler } from "kysely";
  import type { ColumnType, Generated, Insertable, Selectable, Updateable } from "kysely";
  interface Posts {
    id: Generated<number>; name: string; at: ColumnType<Date, Date | string | undefined, never>;
    views: ColumnType<string, bigint | number | string, bigint | number | string>;
  }
  const db = new Kysely<{ posts: Posts }>({ dialect: {
    createAdapter: () => new SqliteAdapter(), createDriver: () => new DummyDriver(),
    createIntrospector: (db) => new SqliteIntrospector(db), createQueryCompiler: () => new SqliteQueryCompiler(),
  } });
  /** @route POST /posts */
  export function insert(body: Insertable<Posts>) { return db.insertInto("posts").values({ name: body.name, at: body.at, views: body.views }).compile().parameters; }
  /** @route PATCH /posts */
  export function update(body: Updateable<Posts>) { return db.updateTable("posts").set(body).compile().parameters; }
  /** @route GET /posts */ export function select(): Selectable<Posts> { return { id: 1, name: "x", at: new Date(0), views: "12" }; }
  ${requests} [
    ["insert", "POST /posts", { name: "x", at: "2030-01-31T00:00:00Z", views: "12" }], ["missing", "POST /posts", { views: 1 }],
    ["update", "PATCH /posts", { views: 7, at: "never set" }], ["select", "GET /posts"],
  ];`;

export const prismaSchema = `
generator client {
  provider = "prisma-client"
  output   = "./generated"
}
datasource db {
  provider = "postgresql"
}
enum Role {
  USER
  ADMIN
}
model User {
  id      Int       @id @default(autoincrement())
  email   String    @unique
  role    Role      @default(USER)
  born    DateTime?
  balance Decimal
  views   BigInt
  meta    Json?
  posts   Post[]
}
model Post {
  id       Int    @id @default(autoincrement())
  title    String
  author   User   @relation(fields: [authorId], references: [id])
  authorId Int
}`;

export const prisma = `
  import { inspect } from "node:util";
  import { Prisma } from "../generated/client.js";
  const shown = (value: unknown): string => inspect(value, { depth: null, breakLength: Infinity, compact: 10 });
  /** @route GET /users */
  export function payload(): Prisma.UserGetPayload<{ include: { posts: { select: { title: true } } } }> {
    return { id: 1, email: "a@b.de", role: "USER", born: null, balance: new Prisma.Decimal("1.50"), views: 2n, meta: { a: [1] }, posts: [{ title: "One" }] };
  }
  /** @route POST /users */ export function create(body: Prisma.UserCreateInput) { return shown(body); }
  /** @route PATCH /users */ export function update(body: Prisma.UserUpdateInput) { return shown(body); }
  /** @route POST /search */ export function where(body: Prisma.UserWhereInput) { return shown(body); }
  const user = { email: "a@b.de", born: "2030-01-31T00:00:00Z", balance: "1.50", views: "2", meta: { a: [null] }, posts: { create: [{ title: "One" }] } };
  ${requests} [
    ["payload", "GET /users"], ["create", "POST /users", user], ["wrong", "POST /users", { ...user, role: "KING", balance: { d: [1] } }],
    ["update", "PATCH /users", { balance: { increment: 1 } }],
    ["where", "POST /search", { OR: [{ email: { contains: "a" } }, { posts: { some: { id: 1 } } }] }],
  ];`;

export const converted = `
  import { ObjectId } from "bson";
  import type { Dayjs } from "dayjs";
  import type { Decimal } from "decimal.js";
  import type { DateTime } from "luxon";
  interface Offer { price: Decimal; at: DateTime<true>; day: Dayjs; id: ObjectId }
  /** @route POST /next */
  export function next(body: Offer): Offer {
    return { price: body.price.plus("0.2"), at: body.at.plus({ days: 1 }), day: body.day.add(1, "hour"), id: new ObjectId(body.id.id) };
  }
  ${requests} [
    ["next", "POST /next", { price: "0.1", at: "2030-01-31T12:00:00+02:00", day: "2030-01-31T10:00:00Z", id: "A".repeat(24) }],
    ["wrong", "POST /next", { price: "1e999", at: "2030-01-31", day: 1, id: "1" }],
  ];`;
