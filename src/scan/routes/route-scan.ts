import type { SecuritySchemeObject } from "openapi3-ts/oas31";
import type { ts } from "ts-morph";
import type { Problem } from "../../diagnostics/diagnostic.js";
import type { Method, Requirement } from "../../model/operation.js";
import type { Json, Shape } from "../../model/shape.js";
import type { WireOptions } from "../../model/wire-options.js";
import { report, type Place, type ScanContext } from "../scan-context.js";
import type { TypeScanner, TypeUse } from "../types/type-scanner.js";
import type { DecoratorReader } from "./decorators.js";
import type { StyleSettings } from "./style-settings.js";

/** What every step of one scan for routes shares. */
export interface RouteScan extends ScanContext {
  readonly types: TypeScanner;
  /** Whether a piece of JSON is valid for a shape. */
  readonly accepts: (shape: Shape, data: Json) => boolean;
  readonly decoratorsOf: DecoratorReader;
  readonly settings: StyleSettings;
  readonly wire: WireOptions;
  /** Those of the settings. While it finds its routes, a style may add those that the source declares. */
  readonly securitySchemes: Record<string, SecuritySchemeObject>;
  readonly defaultSecurity: readonly Requirement[];
  /** The converted `Problem`, where errors have the app's own body. */
  readonly problem: Shape | undefined;
}

/** A route as a decorator, a `@route` tag or a call declares it. */
export interface RouteMark {
  readonly method: Method;
  readonly path: string;
  readonly place: Place;
  readonly decorated: boolean;
}

/** The class or object literal that a handler is a member of. */
export interface Owner {
  readonly key: string;
  readonly declaration: ts.Node;
  /** The declaration and its base classes, nearest first. Their JSDoc and decorators apply to every route. */
  readonly lineage: readonly ts.Node[];
}

/** A route and its handler, before any of the handler's types is looked at. */
export interface RouteSite extends RouteMark {
  readonly owner?: Owner;
  readonly name?: string;
  /** The handler: a declaration, or an expression that is passed straight to Express. */
  readonly target: ts.Node;
  /** The nodes that carry its JSDoc and decorators: its own, then those of the methods that it overrides. */
  readonly lineage: readonly ts.Node[];
  /** Why an adapter could not call it by name, which does not matter to a handler that the app routes itself. */
  readonly unreachable?: string;
  /** Counts the routes of one handler, from 1. */
  readonly ordinal: number;
}

/** How a diagnostic names a route. */
export function routeName({ method, path }: Pick<RouteMark, "method" | "path">): string {
  return `${method} ${path}`;
}

/** How a route uses a type. The controller goes along, since its `extends` clause may be where an alias is written. */
export function useIn(site: RouteSite, use: Omit<TypeUse, "via" | "owner">): TypeUse {
  // On Node 20 a literal that adds properties after a leading spread is slow, so the scan's hot paths spread last.
  return { via: routeName(site), owner: site.owner?.declaration, ...use };
}

export function reportIn(scan: ScanContext, site: RouteMark, problem: Problem, place: Place, ...trail: string[]): void {
  report(scan, problem, place, { trail: [routeName(site), ...trail] });
}
