const eachObject = (json, change) =>
  JSON.stringify(JSON.parse(json, (_, value) => (value?.constructor === Object ? change(value) : value)));

const reversed = (json) => eachObject(json, (object) => Object.fromEntries(Object.entries(object).reverse()));

/** As Python's `json.dumps` does by default. */
const escaped = (json) =>
  json.replace(/[\x80-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);

/** The shapes as other clients would send them, and inputs that one pass cannot take alone. */
export function makeSpellings(shapes) {
  const respelled = (name, original, change, more) => {
    const shape = shapes.find((each) => each.name === original);
    return { ...shape, name, json: change(shape.json), ...more };
  };
  const orders = JSON.parse(shapes.find(({ type }) => type === "Orders").json);
  const customers = orders.map(({ customer }) => customer);
  const tallies = orders.map(({ lines }) => Object.fromEntries(lines.map(({ sku, quantity }) => [sku, quantity])));
  const contacts = customers.map(({ name, email, address }, index) =>
    index % 3 ? { email, name } : { phone: address.postcode, name },
  );
  const plans = ["free", "team", "enterprise"];
  const signups = customers.map(({ name, email }, index) => ({
    email,
    name,
    plan: plans[index % 3],
    seats: index + 1,
    ...(index % 4 === 0 && { referrer: name }),
  }));
  const other = (name, type, data, value = data) => ({ name, type, json: JSON.stringify(data), value });
  return [
    respelled("Indented", "Nested objects", (json) => JSON.stringify(JSON.parse(json), undefined, 2)),
    respelled("Keys in reverse", "Nested objects", reversed),
    respelled("Unions with the tag last", "Unions", reversed),
    respelled("Undeclared properties", "1,000 rows", (json) =>
      eachObject(json, (row) => ({ source: "import", ...row, position: [1, 2] })),
    ),
    respelled("Non-ASCII text as escapes", "Non-ASCII text", escaped),
    respelled("From a string", "1,000 rows", (json) => json, { isText: true }),
    respelled("Non-ASCII, from a string", "Non-ASCII text", (json) => json, { isText: true }),
    other("Constraints and enums", "Signups", signups),
    other("Records", "Tallies", tallies),
    other("Unions with no tag", "Contacts", contacts),
    other("One small `unknown`", "Envelope", { id: 1, payload: orders[0] }, [1, orders[0]]),
    other("One large `unknown`", "Envelope", { id: 1, payload: orders }, [1, orders]),
    respelled("A fault in one row", "One row", (json) => json.replace(/"id":\d+/, '"id":true'), { isFaulty: true }),
    respelled("A fault in the last row", "1,000 rows", (json) => json.replace('"id":1000,', '"id":true,'), {
      isFaulty: true,
    }),
  ];
}
