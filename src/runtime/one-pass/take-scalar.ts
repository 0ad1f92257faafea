import { giveUp, type Input } from "./input.js";
import { takeNumber } from "./take-number.js";
import { takeString } from "./take-string.js";

const nullWord = 0x6c6c756e;
const trueWord = 0x65757274;
const falsWord = 0x736c6166;

/** Takes a null if there is one. */
export function tookNull(input: Input): boolean {
  if (input.view.getInt32(input.p, true) !== nullWord) return false;
  input.p += 4;
  return true;
}

export function takeBoolean(input: Input): boolean {
  const { p } = input;
  const word = input.view.getInt32(p, true);
  if (word !== trueWord && (word !== falsWord || input.bytes[p + 4] !== 0x65)) giveUp();
  input.p = word === trueWord ? p + 4 : p + 5;
  return word === trueWord;
}

export function takeScalar(input: Input): string | number | boolean | null {
  const byte = input.bytes[input.p] ?? 0;
  if (byte === 0x22) return takeString(input);
  if (byte <= 0x39) return takeNumber(input);
  return tookNull(input) ? null : takeBoolean(input);
}
