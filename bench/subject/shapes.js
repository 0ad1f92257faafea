let seed = 1;

/** The Lehmer generator, so that every run has the same data. */
function random() {
  seed = (seed * 48_271) % 0x7fffffff;
  return seed / 0x7fffffff;
}

const between = (low, high) => low + Math.floor(random() * (high - low + 1));
const pick = (items) => items[between(0, items.length - 1)];
const list = (length, make) => Array.from({ length }, (_, index) => make(index));
const cents = (high) => between(1, high * 100) / 100;

/** In one piece, as from a database driver. A string made by concatenation is a tree until it is first read. */
const flat = (text) => Buffer.from(text).toString();

const english = "the morning ride along river road to old harbour and back over a steep hill with friends".split(" ");
const foreign = [
  "la journée à vélo près du château était très agréable malgré le vent".split(" "),
  "утренняя поездка вдоль реки до старой гавани и обратно через холм".split(" "),
  "朝の 川沿いを 自転車で 走って 古い港まで 行きました 天気は 最高でした".split(" "),
  "great ride today 🚲 sunny ☀️ and fast 🎉 thanks all 👍".split(" "),
];
const cities = ["Lisbon", "Oslo", "Nairobi", "San Francisco", "Kyoto", "Buenos Aires"];

const words = (low, high, vocabulary = english) => flat(list(between(low, high), () => pick(vocabulary)).join(" "));
const sku = () => flat(`SKU-${between(10_000, 99_999)}`);

function makeRow(index) {
  return [index + 1, words(2, 4), cents(300), random() < 0.5, random() < 0.1 ? null : pick(cities)];
}

export const makeRows = (length) => list(length, makeRow);

const hex = (length) => list(length, () => between(0, 15).toString(16)).join("");
const firstNames = ["Amara", "Jonas", "Mei", "Priya", "Santiago", "Olivia", "Tariq", "Ingrid"];
const lastNames = ["Okafor", "Lindqvist", "Tanaka", "Raman", "Fernandez", "Clarke", "Haddad", "Novak"];

function makeUser() {
  const id = [8, 4, 4, 4, 12].map(hex).join("-");
  const name = `${pick(firstNames)} ${pick(lastNames)}`;
  const email = `${name.toLowerCase().replace(" ", ".")}${between(1, 99)}@example.com`;
  return [id, email, name, `${words(8, 20)}.`, `https://cdn.example.com/avatars/${hex(16)}.png`].map(flat);
}

function makeOrder(index) {
  const address = { street: words(2, 3), city: pick(cities), postcode: String(between(10_000, 99_999)) };
  const customer = { name: words(2, 2), email: flat(`${pick(english)}${index}@example.com`), address };
  const lines = list(between(1, 5), () => [sku(), between(1, 9), cents(200)]);
  const order = [100_000 + index, customer, lines, list(between(0, 3), () => pick(english))];
  return random() < 0.3 ? [...order, words(4, 10)] : order;
}

function makeBooking(index) {
  const start = Date.UTC(2024, 0, 1) + Math.floor(random() * 6e10);
  return [index + 1, words(2, 4), new Date(start), new Date(start + between(60_000, 9_000_000))];
}

function makeEvent() {
  return pick([
    () => ["click", between(0, 1920), between(0, 1080)],
    () => ["view", flat(`/${pick(english)}/${between(1, 9999)}`), cents(90)],
    () => ["purchase", sku(), cents(200), random() < 0.2],
  ])();
}

function makeArticle(index) {
  const sentence = () => (random() < 0.2 ? `"${words(4, 12)}"` : words(6, 18));
  const paragraph = () => `${list(between(2, 5), sentence).join(". ")}.`;
  return [index + 1, words(3, 8), flat(list(between(10, 30), paragraph).join("\n\n"))];
}

function makeMessage(index) {
  const language = pick(foreign);
  return [index + 1, words(2, 4, language), words(5, 40, language)];
}

const makePoint = () => [random() * 180 - 90, random() * 360 - 180, random() * 3000];

/** What is measured. `type` names a type of types.ts. */
export const makeShapes = () => [
  { name: "One small tuple", type: "Small", value: [27.5, 104] },
  { name: "One row", type: "Row", value: makeRow(4710) },
  { name: "Ten rows", type: "Rows", value: makeRows(10) },
  { name: "50 user records", type: "Users", value: list(50, makeUser) },
  { name: "1,000 rows", type: "Rows", value: makeRows(1000) },
  { name: "Nested objects", type: "Orders", value: list(200, makeOrder) },
  { name: "Rows with dates", type: "Bookings", value: list(1000, makeBooking) },
  { name: "Unions", type: "Events", value: list(1000, makeEvent) },
  { name: "Long text with escapes", type: "Posts", value: list(50, makeArticle) },
  { name: "Non-ASCII text", type: "Posts", value: list(500, makeMessage) },
  { name: "Full-precision doubles", type: "Points", value: list(1000, makePoint) },
  { name: "100,000 rows", type: "Rows", value: makeRows(100_000) },
];
