import { ts } from "ts-morph";
import { isInstalled, isSourceFile, isTestFile } from "../../../project/file-kinds.js";
import type { ScanContext } from "../../../scan-context.js";
import { findAll } from "../../expressions.js";
import { evaluate } from "../../../values/evaluate.js";
import { type Value } from "../../../values/value.js";
import { nestName } from "../source/ancestry.js";

/** A call that sets an app up, such as `app.setGlobalPrefix("api")`. */
export interface SetupCall {
  readonly name: string;
  readonly args: readonly Value[];
  readonly node: ts.CallExpression;
}

const setupName =
  /\b(setGlobalPrefix|enableVersioning|useGlobal(Guards|Interceptors|Pipes|Filters)|add(\w+Auth|ApiKey|OAuth2|Security))\b/;

export function ownFiles({ program, root }: ScanContext): ts.SourceFile[] {
  return program
    .getSourceFiles()
    .filter(({ fileName }) => isSourceFile(fileName) && !isInstalled(fileName) && !isTestFile(fileName, root));
}

/** Those calls and `NestFactory.create`, wherever they are: an app is often handed to helpers that set it up. */
export function findSetupCalls(context: ScanContext): SetupCall[] {
  const { checker } = context;
  return ownFiles(context)
    .filter(({ text }) => text.includes("NestFactory") || setupName.test(text))
    .flatMap((file) => findAll(file, ts.isCallExpression))
    .flatMap((node) => {
      const { expression: callee } = node;
      if (!ts.isPropertyAccessExpression(callee)) return [];
      const name = callee.name.text;
      const creates = name === "create" && nestName(evaluate(checker, callee)) === "NestFactory.create";
      if (!creates && !setupName.test(name)) return [];
      const args = node.arguments.map((each) => evaluate(checker, ts.isSpreadElement(each) ? each.expression : each));
      return { name, args, node };
    });
}
