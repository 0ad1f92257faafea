import { ts } from "ts-morph";
import { branchesOf } from "../../../model/graph.js";
import { escapePattern } from "../../../model/keywords.js";
import type { Entries, Field } from "../../../model/shape.js";
import { intersected, mayBeUndefined } from "../checker/members.js";
import { annotationOf, coresOf } from "../spelling/inner-spellings.js";
import { spelled, type Scope, type Spelling } from "../spelling/spelling.js";
import { nothing, stepInto, type Site, type TypeScan } from "../type-scan.js";
import { isBuiltIn } from "./built-ins.js";
import { isNotData } from "./properties.js";
import { numberPattern, patternOf } from "./template-pattern.js";

/** The index signatures of an object type. */
export function readEntries(
  scan: TypeScan,
  type: ts.Type,
  site: Site,
  scope: Scope,
  fields: readonly Field[],
): Entries[] {
  const { checker } = scan;
  const mapped = mappingIn(scan, site.spelling);
  const all = checker.getIndexInfosOfType(type).flatMap(({ keyType, type: value, declaration }): Entries[] => {
    if (keyType.flags & ts.TypeFlags.ESSymbolLike || isNotData(scan, value)) return [];
    const key = intersected(keyType).some(({ flags }) => flags & ts.TypeFlags.NumberLike) ? "number" : "string";
    const inner = stepInto(
      site,
      "[key]",
      annotationOf(declaration, scope) ?? spelled(mapped?.type, scope),
      declaration,
    );
    const shape =
      inner.spelling && scan.isUnresolved(inner.spelling.node, inner) ? nothing : scan.shapeAt(value, inner);
    const pattern = key === "number" ? numberPattern : intersected(keyType).map(patternOf).find(Boolean);
    const written =
      declaration?.parameters[0]?.type ?? (mapped?.nameType ? undefined : mapped?.typeParameter.constraint);
    const keySite = { ...inner, spelling: spelled(written, scope) };
    const rules = key === "string" ? keyRules(scan, keyType, keySite, pattern) : undefined;
    return [{ key, shape, optional: mayBeUndefined(value), pattern, rules }];
  });
  // A schema applies every pattern that matches a name, a declared one too, so each gives way to what comes before it.
  const patterned = all.filter(({ pattern }) => pattern !== undefined);
  const exclusive = patterned.map((entries, index) => {
    const { pattern = "" } = entries;
    const names = fields
      .filter(({ name }) => new RegExp(pattern, "u").test(name))
      .map(({ name }) => `^${escapePattern(name)}$`);
    const earlier = [...names, ...patterned.slice(0, index).map((other) => other.pattern)];
    return earlier.length === 0 ? entries : { ...entries, pattern: `^(?!${earlier.join("|")})${pattern}` };
  });
  return [...exclusive, ...all.filter(({ pattern }) => pattern === undefined).slice(0, 1)];
}

/** The mapped type that a spelling stands for. `Partial` and the like have the keys and values of their argument's. */
function mappingIn(scan: TypeScan, spelling: Spelling | undefined): ts.MappedTypeNode | undefined {
  const core = coresOf(scan, spelling).find(({ node }) => ts.isMappedTypeNode(node));
  if (!core || !ts.isMappedTypeNode(core.node)) return undefined;
  const { constraint } = core.node.typeParameter;
  const isModifier = constraint && ts.isTypeOperatorNode(constraint) && isBuiltIn(scan, core.node.parent);
  return (isModifier ? mappingIn(scan, spelled(constraint.type, core.scope)) : undefined) ?? core.node;
}

/** The constraints of the alias that a key is written as. */
function keyRules(scan: TypeScan, type: ts.Type, site: Site, ownPattern: string | undefined): Entries["rules"] {
  const [key, second] = branchesOf(scan.queue.open(scan.shapeAt(type, site)));
  const rules = key?.kind === "string" && !second ? key.rules.filter(({ value }) => value !== ownPattern) : [];
  return rules.length > 0 ? rules : undefined;
}
