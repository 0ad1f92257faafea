import { ts } from "ts-morph";
import { memberName } from "../../classes.js";
import { hasBody, type FunctionWithBody } from "../../expressions.js";
import { startEvaluation } from "../../../values/evaluate.js";
import { resultOf } from "../../../values/follow.js";
import { argumentsOf, classIn, makerOf, type Scope, type Value } from "../../../values/value.js";

/** The name under which one of Nest's packages exports the value, or what made it. */
export function nestName(value: Value | undefined): string | undefined {
  const maker = value && makerOf(value);
  return maker?.kind === "imported" && maker.module.startsWith("@nestjs/") ? maker.name : undefined;
}

/** The class that a value is or is an instance of, also where a function of the project makes that class. */
function classOf(checker: ts.TypeChecker, value: Value): Value {
  const maker = makerOf(value);
  if (maker.kind !== "function" || maker === value) return maker;
  return classIn(resultOf(startEvaluation(checker), maker, argumentsOf(value))) ?? maker;
}

/** The class of a value, or the value if it is one, and then its bases. */
export function ancestryOf(checker: ts.TypeChecker, value: Value): Value[] {
  const ancestry = [classOf(checker, value)];
  for (const each of ancestry) {
    if (each.kind !== "class") continue;
    const written = each.declaration.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);
    const expression = written?.types[0]?.expression;
    const base = expression && classOf(checker, startEvaluation(checker).valueOf(expression, each.scope ?? new Map()));
    if (base && !ancestry.some(({ node }) => node === base.node)) ancestry.push(base);
  }
  return ancestry;
}

/** The arguments that the function which made a class was given, for each class of an ancestry. */
export function scopeOf(ancestry: readonly Value[]): Scope {
  return new Map(ancestry.flatMap((each) => (each.kind === "class" ? [...(each.scope ?? [])] : [])));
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
