import { ts } from "ts-morph";
import { declarationOf, usesOf } from "../routes/expressions.js";
import { intoProperty, intoValues, itemSource, type Source, type Walk } from "./walk.js";

const addItems = ["push", "unshift", "add"];

/** What a function puts into one of its own variables: the whole value, or an item or a property of it. */
export function variableSources(outer: Walk, name: ts.Identifier): Source[] {
  const { checker, within } = outer;
  const variable = declarationOf(checker, name);
  if (!variable || !ts.isVariableDeclaration(variable) || outer.followed.includes(variable)) return [];
  if (!ts.findAncestor(variable, (node) => node === within)) return [];
  const walk = { ...outer, inferred: outer.inferred && !variable.type, followed: [...outer.followed, variable] };
  return usesOf(checker, variable, within).flatMap((use): Source[] => {
    const { parent } = use;
    if (parent === variable) return variable.initializer ? [[walk, variable.initializer]] : [];
    if (ts.isElementAccessExpression(parent) && parent.expression === use) return assigned(intoValues(walk), parent);
    if (!ts.isPropertyAccessExpression(parent)) return assigned(walk, use);

    const member = parent.name.text;
    if (!ts.isCallExpression(parent.parent) || parent.parent.expression !== parent) {
      const [only, other] = walk.expected;
      return only && !other ? assigned(intoProperty(walk, only, member), parent) : [];
    }
    const values = parent.parent.arguments;
    if (member === "set") return values.slice(1).map((value) => [intoValues(walk), value]);
    return addItems.includes(member) ? values.map((item) => itemSource(walk, item)) : [];
  });
}

function assigned(walk: Walk, target: ts.Expression): Source[] {
  const { parent } = target;
  const assigns = ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.EqualsToken;
  return assigns && parent.left === target ? [[walk, parent.right]] : [];
}
