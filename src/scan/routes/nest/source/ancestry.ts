import { ts } from "ts-morph";
import { memberName } from "../../classes.js";
import { hasBody, type FunctionWithBody } from "../../expressions.js";
import { evaluate } from "./evaluate.js";
import { makerOf, nestName, type Value } from "./value.js";

/** The class of a value, or the value if it is one, and then its bases. */
export function ancestryOf(checker: ts.TypeChecker, value: Value): Value[] {
  const ancestry = [makerOf(value)];
  for (const each of ancestry) {
    const clauses = each.kind === "class" ? each.declaration.heritageClauses : undefined;
    const written = clauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0];
    const base = written && makerOf(evaluate(checker, written.expression));
    if (base && !ancestry.some(({ node }) => node === base.node)) ancestry.push(base);
  }
  return ancestry;
}

/** The name of the class of Nest's that a value is, is an instance of, or extends. */
export function nestAncestor(checker: ts.TypeChecker, value: Value): string | undefined {
  return nestName(ancestryOf(checker, value).at(-1));
}

/** The code of a method, where the project has it. */
export function methodOf(checker: ts.TypeChecker, value: Value, name: string): FunctionWithBody | undefined {
  return ancestryOf(checker, value)
    .flatMap((each) => (each.kind === "class" ? [...each.declaration.members] : []))
    .flatMap((member) => (memberName(member) === name && hasBody(member) ? [member] : []))[0];
}

/** What the project calls a class, or the function that makes it. */
export function nameOf(value: Value): string {
  const maker = makerOf(value);
  if (maker.kind === "imported") return maker.name;
  const declaration = "declaration" in maker ? maker.declaration : undefined;
  return (declaration && ts.getNameOfDeclaration(declaration)?.getText()) ?? maker.node.getText();
}
