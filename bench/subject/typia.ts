import typia from "typia";

// The types of types.ts as they are on the wire. createStringify is typia's fastest form: it checks nothing.

interface Trip {
  id: number;
  name: string;
  distance: number;
  shared: boolean;
  city: string | null;
}

interface User {
  id: string;
  email: string;
  name: string;
  bio: string;
  avatar: string;
}

interface Order {
  id: number;
  customer: { name: string; email: string; address: { street: string; city: string; postcode: string } };
  lines: { sku: string; quantity: number; price: number }[];
  tags: string[];
  note?: string;
}

type Event =
  | { kind: "click"; x: number; y: number }
  | { kind: "view"; path: string; seconds: number }
  | { kind: "purchase"; sku: string; price: number; gift: boolean };

export const Small = typia.json.createStringify<{ speed: number; distance: number }>();
export const Row = typia.json.createStringify<Trip>();
export const Rows = typia.json.createStringify<Trip[]>();
export const Users = typia.json.createStringify<User[]>();
export const Orders = typia.json.createStringify<Order[]>();
export const Bookings = typia.json.createStringify<{ id: number; name: string; startedAt: Date; endedAt: Date }[]>();
export const Events = typia.json.createStringify<Event[]>();
export const Posts = typia.json.createStringify<{ id: number; title: string; text: string }[]>();
export const Points = typia.json.createStringify<{ latitude: number; longitude: number; altitude: number }[]>();
