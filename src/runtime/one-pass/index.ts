// What generated one-pass readers call. As in codec-support.ts, nothing here may be removed or changed.
export { fields, firstEntry, firstItem, nextEntry, nextField, nextItem, takeName } from "./containers.js";
export { giveUp, type Input, type Take } from "./input.js";
export { isAtArray, isAtObject, peekTag, readDefault, tags, takeJson, takePiece, trial } from "./pieces.js";
export { takeDate } from "./take-date.js";
export { takeInteger, takeNumber } from "./take-number.js";
export { takeBoolean, takeScalar, tookNull } from "./take-scalar.js";
export { takeString } from "./take-string.js";
