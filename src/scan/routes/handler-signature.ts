import { ts } from "ts-morph";
import { routeProblems } from "../../diagnostics/route-problems.js";
import { hasModifier, instanceType } from "./classes.js";
import { bare, declarationOf, hasBody, propertyType, type FunctionWithBody } from "./expressions.js";
import { reportIn, routeName, type RouteScan, type RouteSite } from "./route-scan.js";

export interface HandlerParameter {
  readonly declaration: ts.ParameterDeclaration;
  readonly type: ts.Type;
  /** The annotation that gives the type: its own, or that of the whole handler. */
  readonly typeNode: ts.TypeNode | undefined;
}

export interface HandlerSignature {
  /** With the type arguments of a subclass filled in. */
  readonly signature: ts.Signature;
  readonly parameters: readonly HandlerParameter[];
  /** The annotation that gives the return type. Without one, the type is inferred. */
  readonly returnTypeNode: ts.TypeNode | undefined;
  /** Where a problem with the handler as a whole is reported. */
  readonly node: ts.Node;
  /** The function that holds the handler's code, also inside a wrapper such as `logged(async () => …)`. */
  readonly implementation: FunctionWithBody | undefined;
  readonly wrapped: boolean;
}

export function signatureOf(scan: RouteScan, site: RouteSite): HandlerSignature | undefined {
  const { checker } = scan;
  const { target } = site;
  const node = nameOf(target) ?? target;
  const annotation = ts.isVariableDeclaration(target) || ts.isPropertyDeclaration(target) ? target.type : undefined;
  const [signature, ...overloads] = handlerType(checker, site).getCallSignatures();
  const { implementation, wrapped } = implementationOf(checker, target, []);
  if (overloads.length > 0) {
    reportIn(scan, site, routeProblems.overloadedHandler(), node);
    return undefined;
  }
  if (!signature) {
    const unresolved = annotation !== undefined && scan.types.reportUnresolved(annotation, routeName(site));
    if (!unresolved) reportIn(scan, site, routeProblems.misplacedRoute(), site.place);
    return undefined;
  }
  const returnTypeNode = annotation ?? signature.getDeclaration().type;
  const parameters = parametersOf(checker, signature, implementation, annotation);
  return { signature, parameters, returnTypeNode, node, implementation, wrapped };
}

/** The types are the signature's. The names are the implementation's, since a function type's names bind nobody. */
export function parametersOf(
  checker: ts.TypeChecker,
  signature: ts.Signature,
  implementation: FunctionWithBody | undefined,
  annotation?: ts.TypeNode,
): HandlerParameter[] {
  const own = implementation?.parameters.filter(({ name }) => !ts.isIdentifier(name) || name.text !== "this") ?? [];
  const spread = signature.parameters.some(({ valueDeclaration }) => !valueDeclaration || !isPlain(valueDeclaration));
  if (spread && implementation && own.every(isPlain)) {
    // A wrapper that passes on `...values` has no parameters of its own to ask.
    return own.map((declaration) => ({
      declaration,
      type: checker.getTypeAtLocation(declaration),
      typeNode: declaration.type,
    }));
  }
  return signature.parameters.flatMap((symbol, index) => {
    const declaration = own[index] ?? symbol.valueDeclaration;
    if (!declaration || !ts.isParameter(declaration)) return [];
    return { declaration, type: checker.getTypeOfSymbol(symbol), typeNode: declaration.type ?? annotation };
  });
}

function isPlain(declaration: ts.Node): boolean {
  return ts.isParameter(declaration) && declaration.dotDotDotToken === undefined;
}

function nameOf(target: ts.Node): ts.Node | undefined {
  return ts.isExpression(target) ? undefined : (target as ts.NamedDeclaration).name;
}

function handlerType(checker: ts.TypeChecker, { owner, name, target }: RouteSite): ts.Type {
  const inherited =
    owner &&
    name !== undefined &&
    ts.isClassLike(owner.declaration) &&
    ts.isClassElement(target) &&
    target.parent !== owner.declaration &&
    !hasModifier(target, ts.ModifierFlags.Static);
  const instantiated = inherited ? propertyType(checker, instanceType(checker, owner.declaration), name) : undefined;
  return instantiated ?? checker.getTypeAtLocation(nameOf(target) ?? target);
}

function implementationOf(
  checker: ts.TypeChecker,
  written: ts.Node | undefined,
  followed: readonly ts.Node[],
): Pick<HandlerSignature, "implementation" | "wrapped"> {
  const none = { implementation: undefined, wrapped: false };
  if (!written || followed.includes(written)) return none;
  const node = ts.isExpression(written) ? bare(written) : written;
  const follow = (next: ts.Node | undefined): ReturnType<typeof implementationOf> =>
    implementationOf(checker, next, [...followed, written]);
  if (hasBody(node)) return { implementation: node, wrapped: false };
  if (ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node) || ts.isPropertyAssignment(node)) {
    return follow(node.initializer);
  }
  if (ts.isShorthandPropertyAssignment(node)) return follow(node.name);
  if (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node)) return follow(declarationOf(checker, node));
  if (!ts.isCallExpression(node)) return none;
  const inner = node.arguments.map(follow).findLast(({ implementation }) => implementation);
  return inner ? { ...inner, wrapped: true } : none;
}
