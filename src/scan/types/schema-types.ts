import { ts } from "ts-morph";
import { typeProblems } from "../../diagnostics/type-problems.js";
import { mapChildren } from "../../model/graph.js";
import { legalName } from "../../model/naming.js";
import type { Shape } from "../../model/shape.js";
import { compareText } from "../../model/text-order.js";
import { readJsDoc } from "../jsdoc.js";
import { locate, report, type ScanContext } from "../scan-context.js";
import { isTypeDeclaration, type TypeDeclaration } from "./spelling/origin.js";
import { declaredName } from "./spelling/titles.js";

function isExported({ checker }: ScanContext, declaration: TypeDeclaration): boolean {
  if (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export) return true;
  const module = checker.getSymbolAtLocation(declaration.getSourceFile());
  const exported = module ? checker.getExportsOfModule(module) : [];
  return exported.some(
    (symbol) =>
      symbol.flags & ts.SymbolFlags.Alias && checker.getAliasedSymbol(symbol).declarations?.includes(declaration),
  );
}

function statementsIn(statements: readonly ts.Statement[]): ts.Statement[] {
  return statements.flatMap((statement) =>
    ts.isModuleDeclaration(statement) && statement.body && ts.isModuleBlock(statement.body)
      ? statementsIn(statement.body.statements)
      : statement,
  );
}

/** The types that are tagged `@schema` or `@webhook`, sorted by name. */
export function findSchemaTypes(context: ScanContext, files: readonly ts.SourceFile[]): [string, TypeDeclaration][] {
  const found = new Map<string, TypeDeclaration>();
  for (const statement of files.flatMap((file) =>
    /@(schema|webhook)/.test(file.text) ? statementsIn(file.statements) : [],
  )) {
    const tag = readJsDoc(statement).tags.find(({ name }) => name === "schema" || name === "webhook");
    if (!tag) continue;
    if (!isTypeDeclaration(statement)) {
      report(context, typeProblems.misplacedSchema(tag.name), tag.node);
      continue;
    }
    const name = declaredName(statement);
    const other = found.get(name);
    const isOpen = !ts.isEnumDeclaration(statement) && statement.typeParameters !== undefined;
    if (isOpen || !isExported(context, statement)) {
      report(context, typeProblems.invalidSchema(name, tag.name, isOpen ? "generic" : "hidden"), tag.node);
    } else if (other) {
      const related = { label: "the other one", location: locate(other.name ?? other) };
      report(context, typeProblems.duplicateSchema(name), statement.name ?? statement, { related });
    } else found.set(name, statement);
  }
  return [...found].sort(([first], [second]) => compareText(first, second));
}

/** A shape under the name of its `@schema` type, which it lacks only where `undefined` has been made null around it. */
export function asComponent(name: string, shape: Shape): Shape {
  if (shape.title) return shape;
  const title = { candidates: [legalName(name)], written: true };
  const isNamesake = (member: Shape): boolean => member.title?.candidates[0] === title.candidates[0];
  return { ...mapChildren(shape, (member) => (isNamesake(member) ? { ...member, title: undefined } : member)), title };
}
