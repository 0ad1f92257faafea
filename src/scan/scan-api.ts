import type { SecurityRequirementObject, SecuritySchemeObject } from "openapi3-ts/oas31";
import type { ts } from "ts-morph";
import { methods, type ApiModel } from "../model/operation.js";
import type { Shape } from "../model/shape.js";
import { compareText } from "../model/text-order.js";
import { createWireCheck } from "../model/unions/outline-table.js";
import type { WireOptions } from "../model/wire-options.js";
import { createDecoratorReader } from "./routes/decorators.js";
import { settleClashes, type ReadRoute } from "./routes/duplicates.js";
import { expressStyle } from "./routes/express/express-style.js";
import { forgivingTypes } from "./routes/leniency.js";
import { nestStyle } from "./routes/nest/nest-style.js";
import { readOperation } from "./routes/read-operation.js";
import type { RouteScan } from "./routes/route-scan.js";
import type { FoundRoute, RouteStyle } from "./routes/route-style.js";
import { checkGuardSchemes, schemesInUse } from "./routes/security.js";
import type { StyleSettings } from "./routes/style-settings.js";
import { declarationsOf } from "./routes/typed/declarations.js";
import { typedStyle } from "./routes/typed/typed-style.js";
import { readWebhooks } from "./routes/webhooks.js";
import type { ScanContext } from "./scan-context.js";
import { createTypeScanner, type TypeScanner } from "./types/type-scanner.js";

export interface ScanInput {
  /** The files to look for routes and `@schema` types in. */
  readonly files: readonly ts.SourceFile[];
  readonly converters?: ts.SourceFile | undefined;
  readonly wire: WireOptions;
  readonly styles: StyleSettings;
  readonly securitySchemes: Readonly<Record<string, SecuritySchemeObject>>;
  /** For every route that does not say otherwise. */
  readonly security: readonly SecurityRequirementObject[];
}

const styles: readonly RouteStyle[] = [typedStyle, expressStyle, nestStyle];

/** Reads the API of a project. Problems go to the context's diagnostics; if one is an error, the model is incomplete. */
export function scanApi(context: ScanContext, input: ScanInput): ApiModel {
  const createTypes = (): TypeScanner => createTypeScanner(context, input.wire, input.converters);
  const types = createTypes();
  const scan: RouteScan = {
    ...context,
    types,
    problem: underOwnName(types.convertedProblem()),
    accepts: createWireCheck(),
    decoratorsOf: createDecoratorReader(context),
    settings: input.styles,
    wire: input.wire,
    securitySchemes: { ...input.securitySchemes },
    defaultSecurity: input.security,
  };
  const files = input.files.toSorted((first, second) => compareText(first.fileName, second.fileName));
  const found = styles.reduce<readonly FoundRoute[]>((earlier, style) => style(scan, files, earlier), []);
  checkGuardSchemes(scan);
  const sorted = found.toSorted(inDocumentOrder);

  // A type's fault is reported at its first use, so the uses for which it is an error come first.
  const strict = readRoutes(scan, sorted, false);
  const schemas = scan.types.schemasIn(input.files);
  const lenient = readRoutes({ ...scan, types: forgivingTypes(context, scan.types, createTypes) }, sorted, true);
  const routes = settleClashes(scan, [...strict, ...lenient]).sort(inDocumentOrder);

  const operations = routes.map(({ operation }) => operation);
  return {
    operations,
    schemas: schemas.map(({ name, shape }) => ({ name, shape })),
    webhooks: readWebhooks(scan, schemas),
    problem: scan.problem,
    declarations: declarationsOf(scan, routes),
    securitySchemes: scan.securitySchemes,
    schemes: schemesInUse(scan, operations),
  };
}

/** An error body that has a name of its own is documented under that, and not as `Problem`. */
function underOwnName(problem: Shape | undefined): Shape | undefined {
  return problem?.kind === "converted" && problem.wire.title
    ? { ...problem, title: undefined, docs: undefined }
    : problem;
}

function readRoutes(scan: RouteScan, routes: readonly FoundRoute[], lenient: boolean): ReadRoute[] {
  return routes.flatMap((route) => {
    const operation = Boolean(route.lenient) === lenient ? readOperation(scan, route) : undefined;
    return operation ? { site: route.site, lenient, operation } : [];
  });
}

function inDocumentOrder(
  { site: first }: Pick<FoundRoute, "site">,
  { site: second }: Pick<FoundRoute, "site">,
): number {
  return compareText(first.path, second.path) || methods.indexOf(first.method) - methods.indexOf(second.method);
}
