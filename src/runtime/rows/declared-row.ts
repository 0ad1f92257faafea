// A generated module imports none of the user's types, so it spells an enum, a brand or a template as its primitive.
// These types let rows take the declared type all the same, where that is its only difference.

/** Only literals make required keys. */
type Primitive<Cell extends PropertyKey, Wide, Literal> = { [key: string]: 0 } extends Record<Cell, 0> ? Wide : Literal;

type Spelled<Cell> = Cell extends string
  ? Primitive<Cell, string, `${Cell}`>
  : Cell extends number
    ? Primitive<Cell, number, Cell>
    : Cell extends bigint
      ? bigint
      : Cell extends Date | Uint8Array | ((...values: never) => unknown)
        ? Cell
        : Cell extends readonly (infer Item)[]
          ? Item[] extends Cell
            ? readonly Spelled<Item>[]
            : EachSpelled<Cell>
          : EachSpelled<Cell>;

type EachSpelled<Holder> = unknown extends Holder ? Holder : { [Key in keyof Holder]: Spelled<Holder[Key]> };

/** `Declared` if every `Row` is one, or would be but for those differences. Otherwise `Row`. */
export type DeclaredRow<Row, Declared> = [Row] extends [Declared | Spelled<Declared>] ? Declared : Row;
