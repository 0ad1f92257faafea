import path from "node:path";
import { ts } from "ts-morph";
import { isInstalled } from "../../../project/file-kinds.js";
import { hasModifier, memberName } from "../../classes.js";
import { hasBody } from "../../expressions.js";
import { memberOf } from "./members.js";
import { afresh, textOf, type Run } from "./run.js";
import {
  constant,
  deferred,
  either,
  fields,
  is,
  list,
  native,
  opaque,
  through,
  type Held,
  type Scope,
} from "./values.js";

/** Whether it is code of the app, as opposed to a package's or a declaration. */
export function isOwnFile(file: ts.SourceFile): boolean {
  return !file.isDeclarationFile && !isInstalled(file.fileName);
}

function symbolOf({ checker }: Run, name: ts.Identifier): ts.Symbol | undefined {
  const { parent } = name;
  return ts.isShorthandPropertyAssignment(parent)
    ? checker.getShorthandAssignmentValueSymbol(parent)
    : checker.getSymbolAtLocation(name);
}

function slotOf(symbol: ts.Symbol | undefined, scope: Scope): ReturnType<Scope["variables"]["get"]> {
  const declaration = symbol?.valueDeclaration ?? symbol?.declarations?.[0];
  for (let at: Scope | undefined = scope; at && declaration; at = at.parent) {
    const slot = at.variables.get(declaration);
    if (slot) return slot;
  }
  return undefined;
}

export function readName(run: Run, name: ts.Identifier, scope: Scope): Held {
  if (name.text === "undefined") return constant(undefined);
  const symbol = symbolOf(run, name);
  const known = slotOf(symbol, scope);
  if (known) return known.held ?? opaque();
  const file = name.getSourceFile();
  if (name.text === "arguments") return list(run.frames.at(-1)?.given ?? []);
  if (name.text === "module") return startFile(run, file);
  if (name.text === "exports") return memberOf(run, startFile(run, file), "exports");
  if (name.text === "require") return native({ call: ({ given: [from = opaque()] }) => required(run, from, file) });
  return (symbol && declaredValue(run, symbol, scope)) ?? opaque({ source: [name.text] });
}

export function assignName(run: Run, name: ts.Identifier, held: Held, scope: Scope): void {
  const symbol = symbolOf(run, name);
  const slot = slotOf(symbol, scope);
  if (!slot || !symbol?.valueDeclaration) return;
  const assigned = through(held, symbol.valueDeclaration);
  slot.held = slot.held && slot.branch !== run.branch ? either([slot.held, assigned]) : assigned;
}

function declaredValue(run: Run, symbol: ts.Symbol, scope: Scope): Held | undefined {
  const declaration = symbol.declarations?.find(hasBody) ?? symbol.valueDeclaration ?? symbol.declarations?.[0];
  if (!declaration || !isOwnFile(declaration.getSourceFile())) return undefined;
  if (hasBody(declaration)) return { value: { kind: "closure", declaration, scope }, node: declaration };
  if (ts.isModuleDeclaration(declaration) && !hasModifier(declaration, ts.ModifierFlags.Ambient)) {
    return exportsOf(run, symbol);
  }
  if (ts.isEnumDeclaration(declaration)) return enumValue(run, declaration);
  const held = (): Held | undefined => slotOf(symbol, scope)?.held;
  // In a circle of imports, a variable is set only later.
  return importedValue(run, declaration) ?? held() ?? deferred(() => held() ?? opaque());
}

function enumValue(run: Run, { members }: ts.EnumDeclaration): Held {
  const value = fields(run);
  for (const member of members) {
    const known = run.checker.getConstantValue(member);
    value.properties.set(memberName(member) ?? "", known === undefined ? opaque() : constant(known));
  }
  return { value };
}

function importedValue(run: Run, declaration: ts.Declaration): Held | undefined {
  if (ts.isImportEqualsDeclaration(declaration) && ts.isExternalModuleReference(declaration.moduleReference)) {
    return imported(run, declaration.moduleReference.expression);
  }
  const statement = ts.findAncestor(
    declaration,
    (node) => ts.isImportDeclaration(node) || ts.isExportDeclaration(node),
  );
  if (!statement) return undefined;
  if (!statement.moduleSpecifier) {
    const local = ts.isExportSpecifier(declaration) && run.checker.getExportSpecifierLocalTargetSymbol(declaration);
    return local ? declaredValue(run, local, run.globals) : undefined;
  }
  const whole = imported(run, statement.moduleSpecifier);
  if (ts.isImportOrExportSpecifier(declaration)) {
    return memberOf(run, whole, (declaration.propertyName ?? declaration.name).text);
  }
  return ts.isImportClause(declaration) ? memberOf(run, asNamespace(run, whole), "default") : whole;
}

/** A module as `import` sees it. The default export of a CommonJS module is the whole of it. */
export function asNamespace(run: Run, whole: Held): Held {
  const isEsModule = is(whole, "native") ? whole.value.keys?.().includes("default") : is(whole, "opaque");
  return isEsModule ? whole : native({ get: (key) => (key === "default" ? whole : memberOf(run, whole, key)) });
}

/** What a module specifier stands for. A file of the project is started first. */
export function imported(run: Run, specifier: ts.Expression): Held {
  if (!ts.isStringLiteralLike(specifier)) return opaque();
  return moduleValue(run, specifier.text, importedFile(run, specifier));
}

export function importedFile({ checker }: Run, specifier: ts.Expression): ts.SourceFile | undefined {
  return checker.getSymbolAtLocation(specifier)?.declarations?.find(ts.isSourceFile);
}

/** The compiler does not resolve `require` in TypeScript. */
function required(run: Run, specifier: Held, from: ts.SourceFile): Held {
  const text = textOf(run.checker, specifier);
  if (text === undefined) return opaque();
  const stem = path.posix.join(path.posix.dirname(from.fileName), text).replace(/\.[jt]s$/, "");
  const names = text.startsWith(".") ? [".ts", ".js", "/index.ts", "/index.js"].map((ending) => stem + ending) : [];
  return moduleValue(run, text, names.map((name) => run.program.getSourceFile(name)).find(Boolean));
}

function moduleValue(run: Run, specifier: string, file: ts.SourceFile | undefined): Held {
  if (!file || !isOwnFile(file) || /^tuplewire(\/|$)/.test(specifier)) {
    const known = run.modules.get(specifier) ?? opaque({ source: [specifier] });
    run.modules.set(specifier, known);
    return known;
  }
  const commonJs = memberOf(run, startFile(run, file), "exports");
  const isUnused = is(commonJs, "fields") && !commonJs.node && commonJs.value.properties.size === 0;
  const symbol = isUnused ? run.checker.getSymbolAtLocation(file) : undefined;
  return symbol ? exportsOf(run, symbol) : commonJs;
}

function exportsOf(run: Run, holder: ts.Symbol): Held {
  const { checker } = run;
  return native({
    keys: () => checker.getExportsOfModule(holder).map(({ name }) => name),
    get(key) {
      const symbol = checker.tryGetMemberInModuleExports(key, holder);
      const file = symbol?.declarations?.[0]?.getSourceFile();
      if (!symbol || !file || !isOwnFile(file)) return undefined;
      startFile(run, file);
      return declaredValue(run, symbol, run.globals);
    },
  });
}

/** Steps through a file, once, and gives its `module`. */
export function startFile(run: Run, file: ts.SourceFile): Held {
  const known = run.modules.get(file);
  if (known) return known;
  const module = { value: fields(run) };
  module.value.properties.set("exports", { value: fields(run) });
  run.modules.set(file, module);
  for (const statement of file.statements) afresh(run, "start", () => run.execute(statement, run.globals));
  return module;
}
