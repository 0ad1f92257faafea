// Generated modules are committed and outlive the runtime that wrote them, so nothing here may be removed or changed.
export { choices, readChoice, writeChoice } from "./choices.js";
export { codec, reader, type Codec, type Reader } from "./codec.js";
export { callToJson, fromWire, passes, toWire, writeUnique } from "./conversions.js";
export type { ValueOf } from "./converter.js";
export {
  hasToJson,
  isArray,
  isBytes,
  isDate,
  isIterable,
  isMap,
  isObject,
  isRecord,
  isSet,
  isUrl,
  own,
  setOwn,
} from "./kinds.js";
export { Outlines } from "./outline.js";
export { bytes, room, view, writeText } from "./output.js";
export { enter, misread, miswritten, refuse, reject, type Key, type Place } from "./place.js";
export { closeObject, writeName } from "./punctuation.js";
export { itemsOf, mapOf, orDefault, rejectOthers, trimmed } from "./read-helpers.js";
export {
  readBigint,
  readBoolean,
  readBuffer,
  readBytes,
  readDate,
  readEpoch,
  readFile,
  readInteger,
  readNever,
  readNumber,
  readString,
  readUrl,
} from "./read-scalars.js";
export { obey, obeyCount, rules } from "./rules.js";
export { isWritable, readUnknown, writeUnknown } from "./unknown.js";
export { writeDate, writeEpoch } from "./write-date.js";
export { writeInteger, writeNumber } from "./write-number.js";
export { writeBigint, writeBoolean, writeBytes, writeNever, writeNull, writeUrl } from "./write-scalars.js";
export { writeString } from "./write-string.js";
