import type { SecurityRequirementObject, SecuritySchemeObject } from "openapi3-ts/oas31";
import type { ts } from "ts-morph";
import type { ApiModel } from "../model/operation.js";
import { compareText } from "../model/text-order.js";
import { createWireCheck } from "../model/unions/outline-table.js";
import type { WireOptions } from "../model/wire-options.js";
import { declarationsOf } from "./routes/typed/controllers.js";
import { createDecoratorReader } from "./routes/typed/decorators.js";
import { checkDuplicates } from "./routes/duplicates.js";
import { readRoutes } from "./routes/read-operation.js";
import { createRouteCommentReader } from "./routes/route-comments.js";
import type { RouteMemory } from "./routes/route-memory.js";
import type { RouteScan } from "./routes/route-scan.js";
import { findRoutes } from "./routes/route-sites.js";
import { checkDefaultSecurity, schemesInUse } from "./routes/security.js";
import type { ScanContext } from "./scan-context.js";
import { createTypeScanner } from "./types/type-scanner.js";

export interface ScanInput {
  /** The files to look for routes and `@schema` types in. */
  readonly files: readonly ts.SourceFile[];
  readonly converters?: ts.SourceFile | undefined;
  readonly wire: WireOptions;
  readonly securitySchemes: Readonly<Record<string, SecuritySchemeObject>>;
  /** For every route that does not say otherwise. */
  readonly security: readonly SecurityRequirementObject[];
  readonly memory?: RouteMemory | undefined;
}

/** Reads the API of a project. Problems go to the context's diagnostics; if one is an error, the model is incomplete. */
export function scanApi(context: ScanContext, input: ScanInput): ApiModel {
  const scan: RouteScan = {
    ...context,
    types: createTypeScanner(context, input.wire, input.converters),
    accepts: createWireCheck(),
    decoratorsOf: createDecoratorReader(context),
    routeCommentsIn: createRouteCommentReader(context),
    securitySchemes: input.securitySchemes,
    defaultSecurity: input.security,
  };
  checkDefaultSecurity(scan);
  const { sites, controllers } = findRoutes(scan, input.files);
  const settings = [input.wire, input.securitySchemes, input.security];
  const sited = input.memory?.readRoutes(scan, sites, settings, input.converters) ?? readRoutes(scan, sites);
  checkDuplicates(scan, sited);

  const operations = sited.map(({ operation }) => operation);
  const served = new Set(
    sited.flatMap(({ site, operation }) => (operation.handler.kind === "method" ? site.owner : [])),
  );
  const declarations = controllers
    .filter((controller) => served.has(controller))
    .sort((first, second) => compareText(first.key, second.key))
    .map((controller) => [controller.key, declarationsOf(scan, controller)] as const);
  return {
    operations,
    schemas: scan.types.schemasIn(input.files),
    declarations: new Map(declarations),
    schemes: schemesInUse(scan, operations),
  };
}
