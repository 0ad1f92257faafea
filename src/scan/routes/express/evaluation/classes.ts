import { ts } from "ts-morph";
import { hasModifier } from "../../classes.js";
import { findAll, hasBody, type FunctionWithBody } from "../../expressions.js";
import { bindParameters } from "./bindings.js";
import { keyOf, memberOf } from "./members.js";
import { isOwnFile, startFile } from "./names.js";
import type { Run } from "./run.js";
import {
  constant,
  fields,
  grafted,
  is,
  opaque,
  settled,
  through,
  wayOf,
  type Call,
  type Class,
  type Fields,
  type Held,
  type Scope,
} from "./values.js";

export function defineClass(run: Run, declaration: ts.ClassLikeDeclaration, scope: Scope): Held {
  const clause = declaration.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);
  const bases = clause?.types.flatMap(({ expression }) => settled(run.evaluate(expression, scope)));
  const base = bases?.find((held) => is(held, "class"))?.value;
  const defined: Held<Class> = { value: { kind: "class", declaration, scope, base, statics: fields(run) } };
  scope.variables.set(declaration, { held: defined, branch: run.branch });
  setFields(run, defined.value, defined, defined.value.statics);
  return defined;
}

function setFields(run: Run, home: Class, self: Held, target: Fields): void {
  const scope: Scope = { parent: home.scope, variables: new Map(), returns: [], self, home };
  for (const member of home.declaration.members.filter(ts.isPropertyDeclaration)) {
    const key = keyOf(member);
    if (key === undefined || hasModifier(member, ts.ModifierFlags.Static) !== (target === home.statics)) continue;
    if (run.mode !== "start" && isLeftToConstructor(member, key)) continue;
    // A container may fill in what has no initializer.
    const held = member.initializer ? run.evaluate(member.initializer, scope) : target.properties.get(key);
    target.properties.set(key, through(held ?? opaque(), member));
  }
}

/** As `data?: T` is by `if (data) this.data = data`. Until then the instance has no such property. */
function isLeftToConstructor({ parent, questionToken, initializer }: ts.PropertyDeclaration, key: string): boolean {
  const assigns = ({ left, operatorToken }: ts.BinaryExpression): boolean =>
    operatorToken.kind === ts.SyntaxKind.EqualsToken && left.getText() === `this.${key}`;
  if (!questionToken || initializer) return false;
  const holders = parent.members.filter((member) => findAll(member, ts.isBinaryExpression).some(assigns));
  return holders.length > 0 && holders.every(ts.isConstructorDeclaration);
}

/** `missing` is the value of each parameter beyond those given. */
export function instantiate(run: Run, made: Class, { given, node }: Call, missing: Held): Held {
  const self = { value: { ...fields(run, made), madeAt: node } };
  if (run.callsLeft-- > 0) construct(run, made, self, given, missing);
  return self;
}

function construct(run: Run, home: Class, self: Held<Fields>, given: readonly Held[], missing: Held): void {
  const declaration = home.declaration.members.find(
    (member): member is ts.ConstructorDeclaration & FunctionWithBody =>
      ts.isConstructorDeclaration(member) && hasBody(member),
  );
  const scope: Scope = { parent: home.scope, variables: new Map(), returns: [], self, home };
  if (!declaration) {
    if (home.base) construct(run, home.base, self, given, missing);
    setFields(run, home, self, self.value);
    return;
  }
  const { frames } = run;
  if (frames.some((frame) => frame.declaration === declaration)) return;
  run.frames = [...frames, { declaration, callee: self, given }];
  bindParameters(run, declaration, given, missing, scope);
  const statements = declaration.body.statements;
  const superCall = statements.map(superCallIn).find((call) => call !== undefined);
  const setOwn = (): void => {
    for (const parameter of declaration.parameters) {
      const held = ts.isParameterPropertyDeclaration(parameter, declaration) && scope.variables.get(parameter)?.held;
      if (held) self.value.properties.set(parameter.name.getText(), held);
    }
    setFields(run, home, self, self.value);
  };
  if (!superCall) setOwn();
  for (const statement of statements) {
    if (statement === superCall?.parent) {
      const passed = superCall.arguments.map((argument) => run.evaluate(argument, scope));
      if (home.base) construct(run, home.base, self, passed, constant(undefined));
      setOwn();
    } else if (run.execute(statement, scope)) break;
  }
  run.frames = frames;
}

function superCallIn(statement: ts.Statement): ts.CallExpression | undefined {
  const call = ts.isExpressionStatement(statement) ? statement.expression : undefined;
  return call && ts.isCallExpression(call) && call.expression.kind === ts.SyntaxKind.SuperKeyword ? call : undefined;
}

/** An instance of a class that is made out of sight, as by a container of dependencies. */
export function standIn(run: Run, declaration: ts.ClassLikeDeclaration): Held | undefined {
  startFile(run, declaration.getSourceFile());
  const made = run.globals.variables.get(declaration)?.held;
  if (run.standIns.has(declaration) || !made || !is(made, "class")) return run.standIns.get(declaration);
  run.standIns.set(declaration, opaque());
  const instance = instantiate(run, made.value, { given: [], node: declaration }, opaque());
  run.standIns.set(declaration, instance);
  return instance;
}

/** What a value may be, where an opaque one whose type is a class of the project counts as an instance of it. */
export function resolved(run: Run, held: Held): readonly Held[] {
  return settled(held).flatMap((option) => {
    if (!is(option, "opaque")) return option;
    const { member } = option.value;
    const owners = member ? resolved(run, member.of).filter((owner) => !is(owner, "opaque")) : [];
    const found = member ? owners.flatMap((owner) => resolved(run, memberOf(run, owner, member.key))) : [];
    const instance = found.length === 0 ? instanceByType(run, option) : undefined;
    const known = instance ? [instance] : found;
    return known.length === 0 ? option : known.map((each) => grafted(option, each));
  });
}

function instanceByType(run: Run, held: Held): Held | undefined {
  const node = wayOf(held).find(ts.isExpression);
  const declaration = node && run.checker.getTypeAtLocation(node).getNonNullableType().getSymbol()?.valueDeclaration;
  return declaration && ts.isClassDeclaration(declaration) && isOwnFile(declaration.getSourceFile())
    ? standIn(run, declaration)
    : undefined;
}
