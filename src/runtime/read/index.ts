// What generated readers call. As in codec-support.ts, nothing here may be removed or changed.
export { obeyProperties } from "../checks/rules.js";
export * from "../one-pass/index.js";
export { rowCodec, type RowCodec } from "../rows/row-codec.js";
export { mapOf, setOf } from "./collections.js";
export { itemsOf, orDefault, readList, rejectOthers, trimmed } from "./read-helpers.js";
export {
  readBigint,
  readBoolean,
  readBuffer,
  readBytes,
  readDate,
  readDay,
  readEpoch,
  readFile,
  readInteger,
  readNever,
  readNumber,
  readString,
  readUrl,
} from "./read-scalars.js";
export { readTemporal } from "./read-temporal.js";
