// Strings that cannot be cut from the input as they are. Both functions start just after the opening quote.
import { giveUp, hasBuffer, type Input } from "./input.js";
import * as words from "./words.js";

const { firstMarked, specialBytes } = words;

const capacity = 1 << 15;
const memory = new ArrayBuffer(hasBuffer ? capacity + 8 : 0);
const output = new DataView(memory);
const outputBytes = hasBuffer ? Buffer.from(memory) : undefined;

const escapes = new Uint8Array(0x100);
for (const letter of '"\\/bfnrt') escapes[letter.charCodeAt(0)] = (JSON.parse(`"\\${letter}"`) as string).charCodeAt(0);

const hexDigits = Int8Array.from({ length: 0x100 }, (_, byte) =>
  "0123456789abcdef".indexOf(String.fromCharCode(byte).toLowerCase()),
);

function outputText(encoding: "latin1" | "utf16le", size: number): string {
  return outputBytes?.toString(encoding, 0, size) ?? giveUp();
}

/** The unit that the escape at `p` stands for. */
function unescaped(bytes: Uint8Array, p: number): number {
  if (bytes[p + 1] !== 0x75) return escapes[bytes[p + 1] ?? 0] || giveUp();
  let unit = 0;
  for (let index = 2; index < 6; index++) unit = (unit << 4) | (hexDigits[bytes[p + index] ?? 0] ?? -1);
  return unit < 0 ? giveUp() : unit;
}

/** For text that may be ASCII but for its escapes. */
export function takeEscaped(input: Input, start: number): string {
  const { bytes, view } = input;
  let text = "";
  for (let p = start, size = 0; ;) {
    if (size >= capacity) {
      text += outputText("latin1", size);
      size = 0;
    }
    const word = view.getInt32(p, true);
    const marks = specialBytes(word);
    output.setInt32(size, word, true);
    if (marks === 0) {
      p += 4;
      size += 4;
      continue;
    }
    p += firstMarked(marks);
    size += firstMarked(marks);
    if (bytes[p] === 0x22) {
      input.p = p + 1;
      return text + outputText("latin1", size);
    }
    const unit = bytes[p] === 0x5c ? unescaped(bytes, p) : 0x100;
    if (unit > 0xff) return takeUnits(input, start);
    output.setUint8(size++, unit);
    p += bytes[p + 1] === 0x75 ? 6 : 2;
  }
}

/** For any text. It takes only well-formed UTF-8: the shortest form of each character, and no surrogate. */
export function takeUnits(input: Input, start: number): string {
  const { bytes, view } = input;
  let text = "";
  for (let p = start, size = 0; ; size += 2) {
    if (size >= capacity) {
      text += outputText("utf16le", size);
      size = 0;
    }
    const word = view.getInt32(p, true);
    let unit = word & 0xff;
    if (unit < 0x80) {
      if (unit === 0x22) {
        input.p = p + 1;
        return text + outputText("utf16le", size);
      }
      if (unit === 0x5c) {
        unit = unescaped(bytes, p);
        p += bytes[p + 1] === 0x75 ? 6 : 2;
      } else if (unit < 0x20) giveUp();
      else p++;
    } else if ((word & 0xc0e0) === 0x80c0) {
      unit = ((word & 0x1f) << 6) | ((word >> 8) & 0x3f);
      if (unit < 0x80) giveUp();
      p += 2;
    } else if ((word & 0xc0c0f0) === 0x8080e0) {
      unit = ((word & 0x0f) << 12) | ((word >> 2) & 0xfc0) | ((word >> 16) & 0x3f);
      if (unit < 0x800 || (unit & 0xf800) === 0xd800) giveUp();
      p += 3;
    } else {
      const point = ((word & 7) << 18) | ((word << 4) & 0x3f000) | ((word >> 10) & 0xfc0) | ((word >> 24) & 0x3f);
      if ((word & 0xc0c0c0f8) !== (0x808080f0 | 0) || point < 0x10000 || point > 0x10ffff) giveUp();
      output.setUint16(size, 0xd7c0 + (point >> 10), true);
      size += 2;
      unit = 0xdc00 | (point & 0x3ff);
      p += 4;
    }
    output.setUint16(size, unit, true);
  }
}
