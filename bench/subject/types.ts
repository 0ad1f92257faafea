import type { Int } from "tuplewire";

/** @schema */
export type Small = [speed: number, distance: number];

/** @schema */
export type Row = [id: Int, name: string, distance: number, shared: boolean, city: string | null];

/** @schema */
export type Rows = Row[];

/** @schema */
export type Users = [id: string, email: string, name: string, bio: string, avatar: string][];

interface Customer {
  name: string;
  email: string;
  address: { street: string; city: string; postcode: string };
}

type Line = [sku: string, quantity: Int, price: number];

/** @schema */
export type Orders = [id: Int, customer: Customer, lines: Line[], tags: string[], note?: string][];

/** @schema */
export type Bookings = [id: Int, name: string, startedAt: Date, endedAt: Date][];

type Event =
  | [kind: "click", x: Int, y: Int]
  | [kind: "view", path: string, seconds: number]
  | [kind: "purchase", sku: string, price: number, gift: boolean];

/** @schema */
export type Events = Event[];

/** @schema */
export type Posts = [id: Int, title: string, text: string][];

/** @schema */
export type Points = [latitude: number, longitude: number, altitude: number][];

/** @schema */
export type Envelope = [id: Int, payload: unknown];

/** @schema */
export type Tallies = Record<string, Int>[];

/** @schema */
export type Contacts = ({ email: string; name: string } | { phone: string; name: string })[];

/** @schema */
export type Signups = {
  /** @format email */
  email: string;
  /** @minLength 1 @maxLength 80 */
  name: string;
  plan: "free" | "team" | "enterprise";
  /** @minimum 1 */
  seats: Int;
  referrer?: string;
}[];
