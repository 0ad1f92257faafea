// Generated modules are committed and outlive the runtime that wrote them, so nothing here may be removed or changed.
export { choices, readChoice, writeChoice } from "./unions/choices.js";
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
} from "./checks/kinds.js";
export { Outlines } from "./unions/outline.js";
export { bytes, room, view, writeText } from "./write/output.js";
export { enter, misread, miswritten, refuse, reject, type Key, type Place } from "./place.js";
export { closeObject, writeName } from "./write/punctuation.js";
export { itemsOf, mapOf, orDefault, rejectOthers, trimmed } from "./read/read-helpers.js";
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
} from "./read/read-scalars.js";
export { obey, obeyCount, rules } from "./checks/rules.js";
export { isWritable, readUnknown, writeUnknown } from "./unknown.js";
export { writeDate, writeEpoch } from "./write/write-date.js";
export { writeInteger, writeNumber } from "./write/write-number.js";
export { writeBigint, writeBoolean, writeBytes, writeNever, writeNull, writeUrl } from "./write/write-scalars.js";
export { writeString } from "./write/write-string.js";
