import { ts } from "ts-morph";
import type { ScanContext } from "../../scan-context.js";
import { mappingArguments } from "../checker/checker-internals.js";
import { intersected, objectFlagsOf } from "../checker/members.js";

export function isInstalled(node: ts.Node): boolean {
  return node.getSourceFile().fileName.includes("/node_modules/");
}

/** Whether the language or the platform declares this, as opposed to the project or a library that it imports. */
export function isBuiltIn(context: ScanContext, declaration: ts.Node): boolean {
  const file = declaration.getSourceFile();
  if (context.program.isSourceFileDefaultLibrary(file) || file.fileName.includes("/node_modules/@types/node/"))
    return true;
  const { parent } = declaration;
  if (ts.isModuleBlock(parent) && parent.parent.name.text === "Temporal") return isBuiltIn(context, parent.parent);
  const isGlobal = ts.isSourceFile(parent)
    ? !ts.isExternalModule(file)
    : (parent.parent.flags & ts.NodeFlags.GlobalAugmentation) !== 0;
  return isGlobal && isInstalled(file);
}

/** A mapped type that keeps every key, as `DeepReadonly<Date>` does, changes nothing at run time. */
export function unmapped(type: ts.Type): ts.Type {
  const properties = objectFlagsOf(type) & ts.ObjectFlags.Mapped ? type.getProperties() : [];
  const isMethod = ({ declarations }: ts.Symbol): boolean =>
    declarations?.some((node) => ts.isMethodSignature(node) || ts.isMethodDeclaration(node)) === true;
  const method = properties.find(isMethod);
  const source = method && mappingArguments(method).find((each) => each.getProperties().length === properties.length);
  return source ? unmapped(source) : type;
}

/** The built-in type that a type is, also under a brand. A type of the project that has the same name is not one. */
export function builtInOf(context: ScanContext, type: ts.Type): ts.Type | undefined {
  return intersected(type)
    .map(unmapped)
    .find((part) => {
      const symbol = part.getSymbol();
      const isNamed = symbol !== undefined && (symbol.flags & (ts.SymbolFlags.Interface | ts.SymbolFlags.Class)) !== 0;
      return isNamed && symbol.declarations?.some((declaration) => isBuiltIn(context, declaration));
    });
}

export function builtInName(context: ScanContext, type: ts.Type): string | undefined {
  return builtInOf(context, type)?.symbol.name;
}
