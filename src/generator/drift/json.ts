/** The document on disk may have been edited, so it is read with no trust in its shape. */
export type JsonObject = Readonly<Record<string, unknown>>;

export function objectOf(value: unknown): JsonObject {
  return typeof value === "object" && value !== null ? (value as JsonObject) : {};
}

export function listOf(value: unknown): readonly unknown[] {
  return Array.isArray(value) ? value : [];
}

export function membersOf(value: unknown): Map<string, JsonObject> {
  return new Map(Object.entries(objectOf(value)).map(([key, member]) => [key, objectOf(member)]));
}

/** Follows `$ref` within the document. Keywords beside a reference win over those of its target. */
export function resolve(document: JsonObject, value: unknown, followed: readonly string[] = []): JsonObject {
  const { $ref: reference, ...siblings } = objectOf(value);
  if (typeof reference !== "string" || followed.includes(reference)) return objectOf(value);
  const target = reference
    .split("/")
    .slice(1)
    .reduce<unknown>((parent, step) => objectOf(parent)[step], document);
  return { ...resolve(document, target, [...followed, reference]), ...siblings };
}

/** The keys of two maps with their values on each side: first those of the earlier map, then the new ones. */
export function pairs<Value>(
  before: ReadonlyMap<string, Value>,
  after: ReadonlyMap<string, Value>,
): [key: string, before: Value | undefined, after: Value | undefined][] {
  return [...new Set([...before.keys(), ...after.keys()])].map((key) => [key, before.get(key), after.get(key)]);
}
