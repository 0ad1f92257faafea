import type { Outline } from "../../runtime/unions/outline.js";
import { Outlines } from "../../runtime/unions/outlines.js";
import { startWalk } from "../../runtime/place.js";
import type { Json, Shape } from "../shape.js";
import { defaultWireOptions } from "../wire-options.js";
import { isList, type Look, type Slot } from "./look.js";
import { createLooks, type Looks } from "./looks.js";

/** An outline as the runtime takes it, except that a converter's test is given by the converter's name. */
export type PlannedOutline = Exclude<Outline, { is: "custom" }> | { readonly is: "custom"; readonly converter: string };

export interface OutlineTable {
  readonly outlines: readonly PlannedOutline[];
  /** Adds a look and all that is inside it, and gives its position. */
  readonly add: (looks: Looks, look: Look) => number;
}

export function createOutlineTable(): OutlineTable {
  const outlines: PlannedOutline[] = [];
  const positions = new Map<Look | string, number>();
  const pending: (() => void)[] = [];

  function shared(outline: PlannedOutline): number {
    const text = JSON.stringify(outline, (_, value: unknown) =>
      typeof value === "bigint" || value === undefined ? { [typeof value]: String(value) } : value,
    );
    const position = positions.get(text) ?? outlines.push(outline) - 1;
    positions.set(text, position);
    return position;
  }

  function placeSlot(looks: Looks, { shape, absent }: Slot): number {
    const of = looks.of(shape).map((look) => place(looks, look));
    if (absent.length > 0) of.push(shared({ is: "listed", values: absent }));
    return of.length === 1 && of[0] !== undefined ? of[0] : shared({ is: "either", of });
  }

  function place(looks: Looks, look: Look): number {
    if (look.is === "any") return shared({ is: "any" });
    if (look.is === "listed") return shared({ is: "listed", values: look.values });
    if (look.is === "custom") return shared({ is: "custom", converter: look.converter });
    if (look.is !== "object" && !isList(look)) return shared({ is: look.is, keywords: look.keywords });
    const known = positions.get(look);
    if (known !== undefined) return known;
    const position = outlines.push({ is: "any" }) - 1;
    positions.set(look, position);
    const slot = (each: Slot): number => placeSlot(looks, each);
    const keyed = ([key, each]: readonly [string, Slot]): [string, number] => [key, slot(each)];
    pending.push(() => {
      outlines[position] =
        look.is === "object"
          ? {
              is: look.is,
              members: [...look.members].map(keyed),
              entries: look.entries.map(([pattern, each, keywords]) =>
                keywords ? [pattern, slot(each), shared({ is: "string", keywords })] : [pattern, slot(each)],
              ),
              closed: look.closed,
              count: look.count,
            }
          : {
              is: look.is,
              min: look.min,
              head: look.head.map(slot),
              rest: look.rest && slot(look.rest),
              tail: look.tail.map(slot),
              keywords: look.keywords,
            };
    });
    return position;
  }

  return {
    outlines,
    add(looks, look) {
      const position = place(looks, look);
      for (let fill = pending.pop(); fill; fill = pending.pop()) fill();
      return position;
    },
  };
}

/** Tells at build time whether a reader would accept a piece of JSON, by the measure that unions use at run time. */
export function createWireCheck(): (shape: Shape, data: Json) => boolean {
  const looks = createLooks("wire");
  const table = createOutlineTable();
  // No converter's test is on the wire's side.
  const outlines = new Outlines(table.outlines as readonly Outline[]);
  return (shape, data) =>
    looks
      .of(shape)
      .some((look) => outlines.fits(table.add(looks, look), data, startWalk(defaultWireOptions.maxDepth, 1)));
}
