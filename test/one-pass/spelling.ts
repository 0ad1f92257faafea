/** Gives a whole number below the bound. */
export type Dice = (bound: number) => number;

export function diceOf(seed: number): Dice {
  let state = Math.imul(seed, 0x9e3779b1) | 1;
  return (bound) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % bound;
  };
}

export function pick<Item>(dice: Dice, items: readonly Item[]): Item {
  return items[dice(items.length)]!;
}

const strangers = [null, true, -1.5e-7, "", 'é"\\😀', [], {}, [1, [{ kind: "k0" }], "]"], { id: { "}": [false] } }];

/** Some JSON text for the data. With `addsKeys`, objects also get keys that are undeclared or that come twice. */
export function spell(data: unknown, dice: Dice, addsKeys: boolean): string {
  const [spaces, escapes, shuffles, respells] = [3, 3, 2, 3].map((odds) => dice(odds) === 0);
  const spaced = (text: string) =>
    spaces ? pick(dice, ["", " ", "\n  ", "\t\r"]) + text + pick(dice, ["", "", " "]) : text;

  function unit(character: string) {
    const hex = character.charCodeAt(0).toString(16).padStart(4, "0");
    if (character === "/") return "\\/";
    return `\\u${dice(2) ? hex : hex.toUpperCase()}`;
  }
  const character = (each: string) => (dice(4) ? JSON.stringify(each).slice(1, -1) : each.split("").map(unit).join(""));

  function bare(value: unknown): string {
    if (typeof value === "string" && escapes) return `"${[...value].map(character).join("")}"`;
    if (typeof value === "number" && respells) {
      const padded = Number.isSafeInteger(value) ? [`${value}.0`, `${value}E+0`] : [];
      return pick(dice, [value.toExponential(), value.toPrecision(17 + dice(8)), ...padded]);
    }
    if (typeof value !== "object" || value === null) return JSON.stringify(value);
    if (Array.isArray(value)) return `[${value.map(text).join() || spaced("")}]`;
    const entries = Object.entries(value);
    if (addsKeys && dice(3) === 0)
      entries.push([pick(dice, ["extra", "i", "idé", "__proto__", "7"]), pick(dice, strangers)]);
    if (addsKeys && dice(4) === 0 && entries.length > 0) {
      entries.push([pick(dice, entries)[0], dice(3) ? pick(dice, entries)[1] : pick(dice, ["k0", "k1", "a", "b", 1])]);
    }
    if (shuffles) entries.forEach((_, index) => entries.push(...entries.splice(dice(entries.length - index), 1)));
    return `{${entries.map(([key, item]) => `${text(key)}:${text(item)}`).join() || spaced("")}}`;
  }
  const text = (value: unknown): string => spaced(bare(value));
  return text(data);
}

const harmful = [
  ...[...'"\\,:[]{}0-+.eEu \n\0\x1f\x7f\ufeff\u00a0', "null", "true", "\\u", "\\ud800", "1e999", "//"].map((each) =>
    Buffer.from(each),
  ),
  ...["80", "c3", "ff", "c080", "e08080", "eda080", "f0808080", "f4908080", "f09f98"].map((hex) =>
    Buffer.from(hex, "hex"),
  ),
];

/** The bytes with one thing cut, added, changed or repeated. */
export function harmed(bytes: Buffer, dice: Dice): Buffer {
  const at = dice(bytes.length + 1);
  const [before, after] = [bytes.subarray(0, at), bytes.subarray(at)];
  return Buffer.concat(
    pick(dice, [
      [before],
      [before, after.subarray(1 + dice(3))],
      [before, pick(dice, harmful), after],
      [before, pick(dice, harmful), after.subarray(1)],
      [before, Buffer.of(dice(256)), after.subarray(1)],
      [before, after.subarray(0, dice(12)), after],
    ]),
  );
}
