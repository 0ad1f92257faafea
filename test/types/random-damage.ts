const replacements = [
  null,
  true,
  0,
  -1,
  1.5,
  10,
  2 ** 53,
  "",
  "a",
  "12",
  "k0",
  "abcd",
  "Idle",
  "2030-01-31T12:00:00Z",
  [],
  [[]],
  [1, 2, 3],
  {},
];

/** The data with one thing changed, somewhere inside it. */
export function damaged(data: any, [roll = 0, ...rolls]: number[]): unknown {
  const keys = typeof data === "object" && data !== null ? Object.keys(data) : [];
  const other = replacements[(roll >> 4) % replacements.length];
  if (keys.length === 0 || roll % 16 === 0) return other;
  const key = keys[(roll >> 10) % keys.length]!;
  if (roll % 16 === 1) return Array.isArray(data) ? [...data, data[0]] : { ...data, [`own${roll % 3}`]: other };
  const entries = Object.entries(data).flatMap(([name, item]) =>
    name !== key ? [[name, item]] : roll % 16 < 4 ? [] : [[name, damaged(item, rolls)]],
  );
  return Array.isArray(data) ? entries.map(([, item]) => item) : Object.fromEntries(entries);
}
