// V8 hashes the numbers and bigints in a `Set` or a `Map` without a secret. A sender can so choose keys that all land
// in one bucket, and each then costs as much as all before it: ten seconds for a megabyte. So the buckets are counted.
import { isArray } from "../checks/kinds.js";
import { reject, type Key, type Place } from "../place.js";

/** How many others a key may be compared with, on average. Honest keys meet about two. */
const mostSteps = 128;

const complaint = "must not have so many keys with the same hash";

function hashOfInt32(key: number): number {
  let hash = ~key + (key << 15);
  hash = Math.imul(hash ^ (hash >>> 12), 5);
  hash = Math.imul(hash ^ (hash >>> 4), 2057);
  return hash ^ (hash >>> 16);
}

function hashOfInt64(key: bigint): number {
  let hash = BigInt.asUintN(64, ~key + (key << 18n));
  hash = BigInt.asUintN(64, (hash ^ (hash >> 31n)) * 21n);
  hash = BigInt.asUintN(64, (hash ^ (hash >> 11n)) * 65n);
  return Number(BigInt.asIntN(32, hash ^ (hash >> 22n)));
}

const bits = new DataView(new ArrayBuffer(8));

function hashOf(key: number | bigint): number {
  if (typeof key === "bigint") return hashOfInt64(BigInt.asUintN(64, key < 0n ? -key : key));
  if (key === (key | 0)) return hashOfInt32(key);
  bits.setFloat64(0, key);
  return hashOfInt64(bits.getBigUint64(0));
}

/** Follows a table as it grows. It is told each key and whether that was new, and says whether the table is too slow. */
function watchBuckets(count: number): (key: unknown, isNew: boolean) => boolean {
  const hashes: number[] = [];
  let buckets = new Uint32Array(mostSteps / 2);
  let stepsLeft = count * mostSteps;
  const tally = (hash: number, more: number): number => {
    const bucket = hash & (buckets.length - 1);
    return (buckets[bucket] = (buckets[bucket] ?? 0) + more);
  };
  return (key, isNew) => {
    if (typeof key !== "number" && typeof key !== "bigint") return false;
    const hash = hashOf(key);
    stepsLeft -= tally(hash, Number(isNew));
    if (isNew && hashes.push(hash) > buckets.length * 2) {
      buckets = new Uint32Array(buckets.length * 2);
      for (const each of hashes) tally(each, 1);
    }
    return stepsLeft < 0;
  };
}

export function setOf(items: readonly unknown[], at: Place, key: Key): unknown {
  if (items.length <= mostSteps) return new Set(items);
  const set = new Set<unknown>();
  const isSlow = watchBuckets(items.length);
  for (const item of items) if (isSlow(item, set.size < set.add(item).size)) return reject(at, key, complaint);
  return set;
}

/** A map of the pairs that were read without an issue. A module of format 1 gives no place. */
export function mapOf(pairs: readonly unknown[], at?: Place, key: Key = ""): unknown {
  const map = new Map<unknown, unknown>();
  const isSlow = pairs.length > mostSteps ? watchBuckets(pairs.length) : undefined;
  for (const pair of pairs) {
    if (!isArray(pair)) continue;
    const isNew = map.size < map.set(pair[0], pair[1]).size;
    if (at && isSlow?.(pair[0], isNew)) return reject(at, key, complaint);
  }
  return map;
}
