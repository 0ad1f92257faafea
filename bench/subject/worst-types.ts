import type { Int } from "tuplewire";

/** @schema */ export type Unknown = unknown;
/** @schema */ export type Strings = string[];
/** @schema */ export type Numbers = number[];
/** @schema */ export type Bigints = bigint[];
/** @schema */ export type Dates = Date[];
/** @schema */ export type Urls = URL[];
/** @schema */ export type Buffers = Buffer[];
/** @schema */ export type Lists = Int[][];
/** @schema */ export type Sets = Set<Int>[];
/** @schema */ export type BigintSets = Set<bigint>[];
/** @schema */ export type Maps = Map<number, Int>[];
/** @schema */ export type Records = Record<string, Int>[];
/** @schema */ export type ListsByKey = Record<string, Int[]>;
/** @schema */ export type Paths = `${number}${string}/${string}`[];
/** @schema */ export type Pairs = `${number}${number}`[];
/** @schema */ export type Parts = Record<`${string}-${string}-${number}`, Int>;

/** @multipleOf 0.01 */
type Price = number;
/** @schema */ export type Prices = Price[];

/** @format email */
type Email = string;
/** @format uri */
type Uri = string;
/** @format ipv6 */
type Ipv6 = string;
/** @format date-time */
type Time = string;
/** @schema */ export type Formats = (Email | Uri | Ipv6 | Time)[];

/**
 * @schema
 * @uniqueItems
 */
export type Unique = (Int | Unique)[];

type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
type Fifty = `k${0 | 1 | 2 | 3 | 4}${Digit}`;

/** @schema */ export type Statuses = { 200?: Int; 404?: Int }[];
/** @schema */ export type Wide = { [Key in Fifty]?: Int }[];
/** @schema */ export type Branches = { [Key in Fifty]: { [Own in Key]?: Int } }[Fifty][];

/** @schema */ export type InnerBranches = { [Key in Fifty]: { in: { [Own in Key]?: Int } } }[Fifty][];
/** @schema */ export type ListBranches = { [Key in Fifty]: { [Own in Key]?: Int }[] }[Fifty][];
/** @schema */ export type TextBranches = `${Fifty}-${number}`[];

type Ten = [a?: Int, b?: Int, c?: Int, d?: Int, e?: Int, f?: Int, g?: Int, h?: Int, i?: Int, j?: Int];
/** @schema */ export type Tuples = Ten[];

/** @schema */ export type Tagged = ({ kind: "a"; in: Tagged } | { kind: "b"; in: Int[][] })[];
/** @schema */ export type Untagged = ({ in: Untagged; a?: Int } | { in: Untagged; b?: Int } | Int)[];
