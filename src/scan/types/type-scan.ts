import type { ts } from "ts-morph";
import type { Problem } from "../../diagnostics/diagnostic.js";
import { inLibrary } from "../../diagnostics/type-problems.js";
import type { Json, Shape } from "../../model/shape.js";
import type { WireOptions } from "../../model/wire-options.js";
import { locate, report, type Place, type ScanContext } from "../scan-context.js";
import type { Tag } from "./annotations/annotations.js";
import type { DecoratorTable } from "./annotations/decorators/table.js";
import { isInstalled } from "./kinds/built-ins.js";
import type { HidingCode } from "./hiding/hiding-code.js";
import type { Converter } from "./converters.js";
import type { ShapeQueue } from "./shape-queue.js";
import type { Spelling, Spellings } from "./spelling/spelling.js";
import type { TypeUse } from "./type-use.js";

/** What every step of reading types shares. */
export interface TypeScan extends ScanContext {
  readonly options: WireOptions;
  readonly spellings: Spellings;
  readonly queue: ShapeQueue;
  readonly decorators: DecoratorTable;
  readonly hiding: HidingCode;
  readonly converters: readonly Converter[];
  /** The `@default` of an alias, which each field of that type takes over. */
  readonly defaults: Map<Shape, Tag>;
  /** Whether a reader would take this JSON. The shape must be complete. */
  readonly accepts: (shape: Shape, data: Json) => boolean;
  /** The shape of a type's values other than `undefined`. Only `queue.open` makes it ready to be looked into. */
  readonly shapeAt: (type: ts.Type, site: Site) => Shape;
  /** Reports each name in an annotation that does not resolve, and tells whether there was one. */
  readonly isUnresolved: (node: ts.Node, site: Site) => boolean;
}

/** A place inside a type, and the way that led there. */
export interface Site {
  readonly use: TypeUse;
  readonly parent?: Site;
  readonly step?: string;
  /** The nearest property or label. */
  readonly declaration?: ts.Node | undefined;
  readonly spelling?: Spelling | undefined;
  /** How many steps ago the way passed a type that no generic could have made. */
  readonly run: number;
  /** The converters, and `toJSON`, that this very value has already been through. */
  readonly applied: readonly string[];
}

/** A part of the model that the queue has yet to complete. */
export type Draft<Part> = { -readonly [Key in keyof Part]: Part[Key] };

export const nothing: Shape = { kind: "never" };

export function stepInto(
  site: Site,
  step: string,
  spelling: Spelling | undefined,
  declaration = site.declaration,
): Site {
  return { use: site.use, parent: site, step, spelling, declaration, run: site.run + 1, applied: [] };
}

const stepsShown = 12;

export function trailOf(site: Site): string[] {
  const steps: string[] = [];
  for (let at: Site | undefined = site; at; at = at.parent) if (at.step !== undefined) steps.push(at.step);
  const trail = steps.reduceRight<string[]>((earlier, step) => {
    earlier.push(step.startsWith("[") ? (earlier.pop() ?? "") + step : step);
    return earlier;
  }, []);
  if (trail.length > stepsShown) trail.splice(stepsShown / 2, trail.length - stepsShown, "…");
  return [site.use.via, ...trail.map((step) => step.replace(/^(.{60}).+/, "$1…"))];
}

/** Reports a problem at the type that the route names, and gives the shape that stands in for what was wrong. */
export function fail(scan: ScanContext, site: Site, problem: Problem): Shape {
  const { use, declaration } = site;
  const related = declaration && { label: "declared at", location: locate(declaration) };
  const curable = declaration && isInstalled(declaration) && !problem.severity ? inLibrary(problem) : problem;
  report(scan, curable, use.node, { trail: trailOf(site), ...(related && { related }) });
  return nothing;
}

/** Reports a problem that has a place of its own, such as a tag or an import. */
export function failAt(scan: ScanContext, site: Site, problem: Problem, place: Place): void {
  report(scan, problem, place, { trail: trailOf(site) });
}

/** Reports a fault in a tag, as gravely as the tag's origin allows. */
export function complain(scan: ScanContext, site: Site, { fault, node }: Tag, problem: Problem): void {
  if (fault !== "passed") failAt(scan, site, fault === "warning" ? { ...problem, severity: fault } : problem, node);
}
