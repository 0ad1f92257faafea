import { isArray, isIterable, isObject } from "../checks/kinds.js";
import type { Codec, Read, Write } from "../codec.js";
import { enter, refuse, startWalk, type Place } from "../place.js";
import { trimmed } from "../read/read-helpers.js";
import { beginOutput, endOutput } from "../write/output.js";
import * as cells from "./cells.js";
import { columnMatcher, type Columns } from "./columns.js";
import type { DeclaredRow } from "./declared-row.js";
import { mapAsyncIterable, mapIterable } from "./lazy.js";

const { bitOf, cellOf, convertCell, fittingKinds, mayBeAbsent } = cells;

/** This only stops a cell that holds itself. The setting `maxDepth` applies once a row is written. */
const deepest = 1000;

/**
 * The codec of a `@schema` tuple that has a label for each element and no rest.
 *
 * @example
 * const result = await pool.query({ text: "SELECT id, top_speed, name FROM trips", rowMode: "array" });
 * const trips: Trip[] = schemas.Trip.fromRows(result.fields, result.rows);
 */
export interface RowCodec<T, Labels = readonly string[], Row = T> extends Codec<T> {
  /** The labels, as the type has them. */
  readonly labels: Labels;
  /**
   * Checks a driver's rows against the type. Columns are matched to labels by name, in any order and case style, and a
   * cell is converted only where nothing is lost. Any misfit is a `CodecError`. A row that needs no change is not copied.
   */
  fromRows<Declared = Row>(columns: Columns, rows: readonly unknown[]): DeclaredRow<Row, Declared>[];
  /** The columns are checked at once, and each row when it is asked for. */
  fromRows<Declared = Row>(columns: Columns, rows: Iterable<unknown>): IterableIterator<DeclaredRow<Row, Declared>>;
  fromRows<Declared = Row>(
    columns: Columns,
    rows: AsyncIterable<unknown>,
  ): AsyncIterableIterator<DeclaredRow<Row, Declared>>;
}

/** One element of the tuple, as a generated module states it. */
interface Element extends cells.CellType {
  readonly label: string;
  /** It needs no column. */
  readonly optional?: true;
  /** Its writer, which can judge any value. */
  readonly write: Write;
  /** Every cell of one of its kinds fits, so only another needs judging. */
  readonly plain?: true;
  /** Its reader, where the values are their own JSON. That judges faster. */
  readonly read?: Read;
  /** Tells what a converter takes, where a writer would hand it anything. */
  readonly is?: (cell: unknown) => boolean;
}

interface Slot {
  readonly element: Element;
  readonly cell: cells.Cell;
  /** The kinds that need no further look. */
  readonly fitting: number;
}

function slotOf(element: Element): Slot {
  const cell = cellOf(element);
  return { element, cell, fitting: fittingKinds(cell, element.plain === true) };
}

function checkByWriting({ write, label }: Element, value: unknown, here: Place): void {
  const suspended = beginOutput("bytes");
  try {
    write(value, 0, here, label);
  } finally {
    endOutput(suspended);
  }
}

function checkedCell(given: unknown, { element, cell, fitting }: Slot, here: Place): unknown {
  if (given === null && mayBeAbsent(cell)) return undefined;
  const value = convertCell(given, cell, here, element.label);
  const bit = bitOf(value);
  if (bit & (element.plain ? cell.kinds : fitting)) return value;
  if (element.read && bit & cell.kinds) element.read(value, here, element.label);
  else if (value == null || element.is?.(value) !== false) checkByWriting(element, value, here);
  else refuse(here, element.label, "must be a value that its converter knows");
  return value;
}

/** Some drivers give rows that are arrays in all but their class. */
function cellsOf(row: unknown, width: number, list: Place, index: number): readonly unknown[] {
  if (isArray(row))
    return row.length === width ? row : refuse(list, index, `must have ${width} cells, one for each column`);
  if (isObject(row) && row.length === width && 0 in row) return Array.from({ length: width }, (_, at) => row[at]);
  return refuse(list, index, "must be an array: ask the driver for rows as arrays");
}

function reordered(row: readonly unknown[], positions: readonly number[]): unknown[] {
  const copy: unknown[] = positions.slice();
  for (let at = 0; at < copy.length; at++) {
    const position = positions[at] ?? -1;
    copy[at] = position < 0 ? undefined : row[position];
  }
  return copy;
}

export function rowCodec<T, Labels, Row = T>(
  codec: Codec<T>,
  elements: readonly Element[],
  required: number,
): RowCodec<T, Labels, Row> {
  const slots = elements.map(slotOf);
  const fitting = slots.map((slot) => slot.fitting);
  const match = columnMatcher(elements);

  function rowChecker(columns: Columns): (row: unknown, index: number) => unknown {
    const positions = match(columns);
    const width = columns.length;
    const isInOrder = width >= required && positions.every((position, at) => position === (at < width ? at : -1));
    const list = enter(startWalk(deepest, 1), "");
    return (row, index) => {
      const given = cellsOf(row, width, list, index);
      let copy = isInOrder ? undefined : reordered(given, positions);
      const ordered = copy ?? given;
      for (let at = 0; at < ordered.length; at++) {
        const cell = ordered[at];
        if (bitOf(cell) & (fitting[at] ?? 0)) continue;
        const value = checkedCell(cell, slots[at] as Slot, enter(list, index));
        if (value !== cell) (copy ??= given.slice())[at] = value;
      }
      return copy ? trimmed(copy, required, slots.length) : given;
    };
  }

  function fromRows(columns: Columns, rows: unknown): unknown {
    const check = rowChecker(columns);
    if (isArray(rows)) {
      let copy: unknown[] | undefined;
      for (let index = 0; index < rows.length; index++) {
        const row = check(rows[index], index);
        if (row !== rows[index]) (copy ??= rows.slice())[index] = row;
      }
      return copy ?? rows;
    }
    if (isIterable(rows)) return mapIterable(rows, check);
    if (isObject(rows) && Symbol.asyncIterator in rows) return mapAsyncIterable(rows as AsyncIterable<unknown>, check);
    throw new TypeError("fromRows takes the rows second: an array, an iterable or an async iterable.");
  }

  const labels = Object.freeze(elements.map(({ label }) => label));
  return { ...codec, labels, fromRows } as RowCodec<T, Labels, Row>;
}
