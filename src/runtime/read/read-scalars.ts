import { decodeBase64, isBase64 } from "../base64.js";
import { parseDateTime, parseDay } from "../checks/calendar.js";
import { isUri } from "../checks/formats.js";
import { isObject } from "../checks/kinds.js";
import { misread, reject, type Key, type Place } from "../place.js";

export const bigintPattern = "^-?[0-9]+$";
const bigintExpression = new RegExp(bigintPattern);

/** The furthest that a `Date` can be from the epoch, in milliseconds. */
export const maxTime = 8.64e15;

/** Turning digits into a `bigint` and back takes more than linear time. */
const mostDigits = 4096;

/** So does turning an international host into ASCII. No name that DNS allows is longer, even percent-encoded. */
const longestHost = 3072;

/** Only these schemes have hosts that are converted, and `URL` finds one after any number of slashes. */
const convertedHost = /^(?:https?|wss?|ftp|file(?=:\/\/[^/])):\/*(?:[^/?#]*@)?([^/?#]*)/i;

export function readString(data: unknown, at: Place, key: Key): unknown {
  return typeof data === "string" ? data : misread(data, at, key, "a string");
}

export function readNumber(data: unknown, at: Place, key: Key): unknown {
  return Number.isFinite(data) ? data : misread(data, at, key, "a number");
}

export function readInteger(data: unknown, at: Place, key: Key, message?: string): unknown {
  if (Number.isSafeInteger(data)) return data;
  if (message !== undefined && data !== undefined) return reject(at, key, message);
  return misread(data, at, key, Number.isInteger(data) ? "an integer within ±(2^53 - 1)" : "an integer");
}

export function readBoolean(data: unknown, at: Place, key: Key): unknown {
  return typeof data === "boolean" ? data : misread(data, at, key, "a boolean");
}

export function readBigint(data: unknown, at: Place, key: Key): unknown {
  if (typeof data !== "string" || !bigintExpression.test(data)) return misread(data, at, key, "a string of digits");
  const digits = data.length - Number(data.startsWith("-"));
  return digits > mostDigits ? reject(at, key, `must have at most ${mostDigits} digits`) : BigInt(data);
}

export function readDate(data: unknown, at: Place, key: Key): unknown {
  const time = typeof data === "string" ? parseDateTime(data) : NaN;
  return Number.isNaN(time) ? misread(data, at, key, "a date and time such as 2030-01-31T12:00:00Z") : new Date(time);
}

export function readDay(data: unknown, at: Place, key: Key): unknown {
  const time = typeof data === "string" ? parseDay(data) : NaN;
  return Number.isNaN(time) ? misread(data, at, key, "a date such as 2030-01-31") : new Date(time);
}

export function readEpoch(data: unknown, at: Place, key: Key): unknown {
  if (typeof data === "number" && Number.isInteger(data) && Math.abs(data) <= maxTime) return new Date(data);
  return misread(data, at, key, "a whole number of milliseconds since 1970");
}

export function readBytes(data: unknown, at: Place, key: Key): unknown {
  return typeof data === "string" && isBase64(data) ? decodeBase64(data) : misread(data, at, key, "base64");
}

/** Only a module whose project declares a `Buffer` calls this, so the global is there. */
export function readBuffer(data: unknown, at: Place, key: Key): unknown {
  const content = readBytes(data, at, key);
  return content instanceof Uint8Array ? globalThis.Buffer.from(content.buffer) : content;
}

export function readUrl(data: unknown, at: Place, key: Key): unknown {
  if (typeof data !== "string" || !isUri(data)) return misread(data, at, key, "a URL");
  if (data.length > longestHost && (convertedHost.exec(data)?.[1] ?? "").length > longestHost) {
    return reject(at, key, `must have a host of at most ${longestHost} characters`);
  }
  return URL.canParse(data) ? new URL(data) : misread(data, at, key, "a URL");
}

/** A form's text fields are strings, so an object here is a file that the form's parser made. */
export function readFile(data: unknown, at: Place, key: Key): unknown {
  return isObject(data) ? data : misread(data, at, key, "a file");
}

export function readNever(data: unknown, at: Place, key: Key): unknown {
  return reject(at, key, data === undefined ? "is required" : "is not allowed");
}
