import { ts } from "ts-morph";
import { typeProblems } from "../../diagnostics/type-problems.js";
import type { Field, Shape } from "../../model/shape.js";
import { createWireCheck } from "../../model/unions/outline-table.js";
import { createReadableView } from "../../model/views/readable-view.js";
import { createAccessView, createDeclaredView, createPatchView } from "../../model/views/request-views.js";
import type { WireOptions } from "../../model/wire-options.js";
import { brandOf } from "../brand.js";
import type { ScanContext } from "../scan-context.js";
import { findSpelling } from "./spelling/body-spelling.js";
import { createUseCheck } from "./check-use.js";
import { isErrorType } from "./checker/checker-internals.js";
import { readConverters } from "./converters.js";
import { checkHidden } from "./hiding/check-hidden.js";
import { HidingCode } from "./hiding/hiding-code.js";
import { DecoratorTable } from "./annotations/decorators/table.js";
import { memberScope } from "./spelling/inner-spellings.js";
import { parameterDefault } from "./annotations/parameter-default.js";
import { readField } from "./kinds/read-field.js";
import { readType } from "./read-type.js";
import { ShapeCaches } from "./shape-cache.js";
import { readItem, readUnion } from "./kinds/read-union.js";
import { asComponent, findSchemaTypes } from "./schema-types.js";
import { mostTypes, ShapeQueue } from "./shape-queue.js";
import { noScope, spelled, Spellings } from "./spelling/spelling.js";
import { fail, failAt, nothing, type Site, type TypeScan } from "./type-scan.js";
import type { TypeUse } from "./type-use.js";
import { createUnresolvedFinder } from "./spelling/unresolved.js";

export type { TypeUse, TypeView } from "./type-use.js";

export interface SchemaType {
  readonly name: string;
  readonly shape: Shape;
  readonly declaration: ts.Node;
}

/** Makes shapes of types. What is wrong with a type is reported, and `never` stands in for it. */
export interface TypeScanner {
  /** The shape of a type, or of the union of several. JSON has no `undefined`, so that is null. */
  readonly shapeOf: (types: ts.Type | readonly ts.Type[], use: TypeUse) => Shape;
  /** A handler's parameter, with its JSDoc and its default. */
  readonly parameterField: (parameter: ts.ParameterDeclaration, type: ts.Type, use: TypeUse) => Field;
  /** The types that are tagged `@schema` or `@webhook`. */
  readonly schemasIn: (files: readonly ts.SourceFile[]) => SchemaType[];
  /** The shape of `Problem`, if it has a converter. */
  readonly convertedProblem: () => Shape | undefined;
  /** Reports each name in an annotation that does not resolve, and tells whether there was one. */
  readonly reportUnresolved: (annotation: ts.TypeNode, via: string) => boolean;
}

export function createTypeScanner(context: ScanContext, options: WireOptions, converters?: ts.SourceFile): TypeScanner {
  const { checker } = context;
  const spellings = new Spellings(checker);
  const findUnresolved = createUnresolvedFinder(checker, spellings);
  const caches = new ShapeCaches();
  const scan: TypeScan = {
    ...context,
    options,
    spellings,
    queue: new ShapeQueue(),
    decorators: new DecoratorTable(checker),
    converters: converters ? readConverters(context, spellings, converters) : [],
    defaults: new Map(),
    hiding: new HidingCode(context),
    accepts: createWireCheck(),
    shapeAt: (type, site) => readType(scan, caches.of(site.use), type, site),
    isUnresolved(node, site) {
      const found = findUnresolved(node);
      for (const [problem, place] of found) failAt(context, site, problem, place);
      return found.length > 0;
    },
  };
  const checkUse = createUseCheck(context);
  const readable = createReadableView();
  const [declaredView, accessView, patchView] = [createDeclaredView(), createAccessView(), createPatchView()];

  function siteOf(use: TypeUse, types: readonly ts.Type[]): Site {
    const owner = use.owner && checker.getTypeAtLocation(use.owner).getSymbol();
    const annotation = spelled(use.typeNode, owner ? memberScope(scan, undefined, owner) : noScope);
    return { use, spelling: findSpelling(scan, annotation, types, use.status), run: 0, applied: [] };
  }

  /** `read` starts on a type. What it gives is asked for the shape only once all of it is there. */
  function complete(types: readonly ts.Type[], site: Site, read: (site: Site) => () => Shape): Shape {
    const { use } = site;
    const made = read(site);
    const outcome = scan.queue.drain(types.length === 1 ? types[0] : types);
    if (outcome !== "complete") {
      caches.clear();
      const name = types.map((type) => checker.typeToString(type)).join(" | ");
      return outcome === "endless" ? nothing : fail(scan, site, typeProblems.tooMany(name, mostTypes));
    }
    if (use.direction === "response") {
      checkUse(made(), site);
      checkHidden(scan, made(), site);
      return made();
    }
    const declared = declaredView(made());
    const shape = readable.viewOf(declared);
    if (readable.isUnreadable(declared) && !use.view)
      return complete(types, { ...site, use: { ...use, view: { excerpts: true } } }, read);
    checkUse(shape, site);
    return use.patch ? patchView(accessView(shape)) : accessView(shape);
  }

  function shapeOf(given: ts.Type | readonly ts.Type[], use: TypeUse): Shape {
    const types = [given].flat();
    const site = siteOf(use, types);
    if (use.typeNode && scan.isUnresolved(use.typeNode, site)) return nothing;
    const [only, second] = types;
    if (only && only.flags & ts.TypeFlags.Any && !isErrorType(only) && !use.typeNode)
      return fail(scan, site, typeProblems.implicitAny());
    return complete(types, site, (start) => {
      const shape = only && !second ? readItem(scan, only, start) : readUnion(scan, types, start);
      return () => shape;
    });
  }

  return {
    shapeOf,
    parameterField(parameter, type, use) {
      const site = siteOf(use, [type]);
      const key = parameter.name.getText();
      const optional = parameter.questionToken !== undefined || parameter.initializer !== undefined;
      const read = use.typeNode && scan.isUnresolved(use.typeNode, site) ? (): Shape => nothing : undefined;
      const source = { key, type, optional, declarations: [parameter], verbatim: true, read };
      const field = readField(scan, site, source, {});
      const shape = complete([type], site, (start) => {
        const latest = start === site ? field : readField(scan, start, source, {});
        return () => latest.shape;
      });
      const fallback = field.default === undefined ? parameterDefault(scan, parameter, shape) : field.default;
      return fallback === undefined ? { ...field, shape } : { ...field, shape, default: fallback };
    },
    schemasIn: (files) =>
      findSchemaTypes(context, files).map(([name, declaration]) => {
        const node = declaration.name ?? declaration;
        const site: Site = { use: { direction: "response", node, via: `schemas.${name}` }, run: 0, applied: [] };
        if (scan.isUnresolved(declaration, site)) return { name, declaration, shape: nothing };
        const spelling = ts.isTypeAliasDeclaration(declaration) ? spellings.referenceTo(declaration) : undefined;
        const type = checker.getTypeAtLocation(declaration);
        const shape = readItem(scan, type, { ...site, spelling });
        return {
          name,
          declaration,
          shape: asComponent(
            name,
            complete([type], site, () => () => shape),
          ),
        };
      }),
    convertedProblem() {
      const found = scan.converters.find(({ value }) => brandOf(checker, value) === "problem");
      return found && shapeOf(found.value, { direction: "response", node: found.declaration, via: "every error" });
    },
    reportUnresolved: (node, via) =>
      scan.isUnresolved(node, { use: { direction: "response", node, via }, run: 0, applied: [] }),
  };
}
