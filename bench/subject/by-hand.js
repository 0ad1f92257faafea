const row = ([id, name, distance, shared, city]) => ({ id, name, distance, shared, city });

/** For each type of types.ts, the mapping from tuples to objects that one writes without tuplewire. */
export const byHand = {
  Small: ([speed, distance]) => ({ speed, distance }),
  Row: row,
  Rows: (rows) => rows.map(row),
  Users: (users) => users.map(([id, email, name, bio, avatar]) => ({ id, email, name, bio, avatar })),
  Orders: (orders) =>
    orders.map(([id, customer, tuples, tags, note]) => {
      const lines = tuples.map(([sku, quantity, price]) => ({ sku, quantity, price }));
      return note === undefined ? { id, customer, lines, tags } : { id, customer, lines, tags, note };
    }),
  Bookings: (bookings) => bookings.map(([id, name, startedAt, endedAt]) => ({ id, name, startedAt, endedAt })),
  Events: (events) =>
    events.map(([kind, first, second, third]) => {
      if (kind === "click") return { kind, x: first, y: second };
      if (kind === "view") return { kind, path: first, seconds: second };
      return { kind, sku: first, price: second, gift: third };
    }),
  Posts: (posts) => posts.map(([id, title, text]) => ({ id, title, text })),
  Points: (points) => points.map(([latitude, longitude, altitude]) => ({ latitude, longitude, altitude })),
};
