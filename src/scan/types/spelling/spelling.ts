import { ts } from "ts-morph";
import { definedMembers, intersected } from "../checker/members.js";

/**
 * How a type was written. The checker forgets an alias that adds nothing to its type, as in `type Email = string` or
 * `type User = z.infer<…>`, and with it a name and constraints. Syntax recovers only those: types come from the checker.
 */
export interface Spelling {
  readonly node: ts.TypeNode;
  readonly scope: Scope;
}

/** What was written for each type parameter. */
export type Scope = ReadonlyMap<ts.Symbol, Spelling>;

export const noScope: Scope = new Map();

/** The language's own types that give back their first argument, or some of its members. */
export const sieves: ReadonlySet<string> = new Set([
  "NonNullable",
  "Exclude",
  "Extract",
  "Awaited",
  "NoInfer",
  "Readonly",
]);

/** Whether a type is one whose aliases the checker may forget: a string or a number, also under a brand, or null. */
export function isForgettable(type: ts.Type): boolean {
  return intersected(type).some(({ flags }) => flags & (ts.TypeFlags.String | ts.TypeFlags.Number | ts.TypeFlags.Null));
}

export function spelled(node: ts.TypeNode | undefined, scope: Scope): Spelling | undefined {
  return node && { node, scope };
}

export function aliasDeclaration(symbol: ts.Symbol | undefined): ts.TypeAliasDeclaration | undefined {
  return symbol?.declarations?.find(ts.isTypeAliasDeclaration);
}

/** The name by which a node refers to something. */
export function referenceIn(node: ts.Node): ts.Node | undefined {
  if (ts.isTypeReferenceNode(node)) return node.typeName;
  if (ts.isExpressionWithTypeArguments(node)) return node.expression;
  if (ts.isTypeQueryNode(node)) return node.exprName;
  return ts.isImportTypeNode(node) ? node.qualifier : undefined;
}

/** The checker takes `[...items: T[]]` for a plain array. */
export function soleRestIn(node: ts.Node): ts.NamedTupleMember | undefined {
  const [only, second] = ts.isTupleTypeNode(node) ? node.elements : [];
  return only && !second && ts.isNamedTupleMember(only) && only.dotDotDotToken ? only : undefined;
}

export class Spellings {
  readonly #checker: ts.TypeChecker;
  readonly #symbols = new Map<ts.Node, ts.Symbol | undefined>();
  readonly #keys = new WeakMap<Spelling, string>();
  readonly #numbers = new Map<unknown, string>();

  constructor(checker: ts.TypeChecker) {
    this.#checker = checker;
  }

  /** What a reference refers to, through imports. */
  symbolOf(node: ts.Node): ts.Symbol | undefined {
    const name = referenceIn(node);
    if (name && !this.#symbols.has(node)) {
      const symbol = this.#checker.getSymbolAtLocation(name);
      this.#symbols.set(
        node,
        symbol && symbol.flags & ts.SymbolFlags.Alias ? this.#checker.getAliasedSymbol(symbol) : symbol,
      );
    }
    return name && this.#symbols.get(node);
  }

  /** How an alias would be written where nobody has referred to it. */
  referenceTo({ name }: ts.TypeAliasDeclaration): Spelling {
    const node = ts.factory.createTypeReferenceNode(name.text);
    this.#symbols.set(node, this.#checker.getSymbolAtLocation(name));
    return { node, scope: noScope };
  }

  /** Without parentheses and the like, and with a type parameter replaced by its argument. */
  plain(spelling: Spelling): Spelling {
    const { node, scope } = spelling;
    const isReadonly = ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.ReadonlyKeyword;
    if (
      isReadonly ||
      ts.isParenthesizedTypeNode(node) ||
      ts.isOptionalTypeNode(node) ||
      ts.isNamedTupleMember(node) ||
      ts.isRestTypeNode(node)
    ) {
      return this.plain({ node: node.type, scope });
    }
    const symbol = scope.size > 0 ? this.symbolOf(node) : undefined;
    const argument = symbol && scope.get(symbol);
    return argument ? this.plain(argument) : spelling;
  }

  /** The arguments of a reference to a generic type, defaults included, in the order of its parameters. */
  bind({ node, scope }: Spelling): Scope {
    const declaration = this.symbolOf(node)?.declarations?.find(
      (each) => ts.isTypeAliasDeclaration(each) || ts.isInterfaceDeclaration(each) || ts.isClassLike(each),
    );
    if (!declaration?.typeParameters) return noScope;
    const bound = new Map<ts.Symbol, Spelling>();
    declaration.typeParameters.forEach((parameter, index) => {
      const argument =
        spelled((node as ts.NodeWithTypeArguments).typeArguments?.[index], scope) ??
        spelled(parameter.default, new Map(bound));
      const symbol = this.#checker.getSymbolAtLocation(parameter.name);
      if (symbol && argument) bound.set(symbol, argument);
    });
    return bound;
  }

  /** What a reference to an alias stands for. */
  body(reference: Spelling): Spelling | undefined {
    const declaration = aliasDeclaration(this.symbolOf(reference.node));
    return declaration && this.plain({ node: declaration.type, scope: this.bind(reference) });
  }

  /** The spelling, and what it stands for as one alias after another is followed. */
  chain(spelling: Spelling): Spelling[] {
    const links: Spelling[] = [];
    let link: Spelling | undefined = this.plain(spelling);
    // An alias that is its own definition is a compile error, but must not hang the scan.
    for (; link && links.length < 50; link = this.body(link)) links.push(link);
    return links;
  }

  /** Tells spellings of one type apart where that matters. It is empty for one that says no more than the type does. */
  keyOf(spelling: Spelling): string {
    let key = this.#keys.get(spelling);
    if (key === undefined) {
      const plain = this.plain(spelling);
      this.#keys.set(spelling, (key = plain === spelling ? this.#findKey(spelling) : this.keyOf(plain)));
    }
    return key;
  }

  #findKey(spelling: Spelling): string {
    const { node, scope } = spelling;
    const symbol = this.symbolOf(node);
    const alias = aliasDeclaration(symbol);
    if (symbol && alias && !alias.typeParameters) {
      return this.#checker.getDeclaredTypeOfSymbol(symbol).aliasSymbol === symbol ? "" : this.#numberOf(symbol);
    }
    const parts = symbol ? [...this.bind(spelling).values()] : ts.isTypeLiteralNode(node) ? [...scope.values()] : [];
    if (!symbol && !ts.isTypeLiteralNode(node)) {
      ts.forEachChild(node, (child) => {
        if (ts.isTypeNode(child)) parts.push({ node: child, scope });
      });
    }
    const keys = parts.map((part) => this.keyOf(part));
    if (soleRestIn(node) || this.#hidesAlias(node, alias)) keys.push(this.#numberOf(node));
    return keys.every((key) => key === "") ? "" : this.#numberOf(keys.join());
  }

  /** `NonNullable<Email>` and `Driver["email"]` are a plain string to the checker. */
  #hidesAlias(node: ts.TypeNode, alias: ts.TypeAliasDeclaration | undefined): boolean {
    if (!ts.isIndexedAccessTypeNode(node) && !(alias && sieves.has(alias.name.text))) return false;
    return definedMembers(this.#checker.getTypeFromTypeNode(node)).every(isForgettable);
  }

  #numberOf(subject: unknown): string {
    const number = this.#numbers.get(subject) ?? String(this.#numbers.size);
    this.#numbers.set(subject, number);
    return number;
  }
}
