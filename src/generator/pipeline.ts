import { moduleStub, printModule } from "../codegen/module.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { projectProblems } from "../diagnostics/project-problems.js";
import { diagnose, hasErrors } from "../diagnostics/text-location.js";
import { buildDocument } from "../openapi/document.js";
import type { Inputs } from "../scan/project/inputs.js";
import { scanProject } from "../scan/project/scan-project.js";
import type { SourceCache } from "../scan/project/source-cache.js";
import { countExpressRoutes } from "../scan/routes/express/express-style.js";
import { hasTypedSuccess } from "../scan/routes/express/typed-success.js";
import { scanApi } from "../scan/scan-api.js";
import { markDocument, printDocument } from "./document-text.js";
import type { GeneratedFile, GenerateResult } from "./result.js";
import type { Plan } from "./settings/plan.js";

export type Output = Omit<GeneratedFile, "status">;

export interface Build {
  readonly document: Output;
  readonly module: Output;
  readonly operationCount: number;
  readonly schemaCount: number;
  readonly discovered: GenerateResult["discovered"];
  /** Whether neither a flag nor a setting speaks of discovery, so that it may have been forgotten. */
  readonly omitsDiscover: boolean;
}

/** From source to the text of both files. Gives nothing if there is an error. */
export async function build(
  plan: Plan,
  inputs: Inputs,
  cache: SourceCache,
  diagnostics: Diagnostic[],
): Promise<Build | undefined> {
  const { wire, styles } = plan;
  const { securitySchemes, security } = plan.document;
  const project = scanProject(
    { ...plan, discover: styles.discover, moduleStub },
    inputs,
    cache,
    diagnostics,
    ({ context, files, converters }) => {
      const api = scanApi(context, { files, converters, wire, styles, securitySchemes, security });
      const isEmpty = api.operations.length + api.schemas.length === 0;
      return { api, isEmpty, undiscovered: isEmpty && !styles.discover ? countExpressRoutes(context, files) : 0 };
    },
  );
  if (!project || hasErrors(diagnostics)) return undefined;
  const { api, isEmpty, undiscovered } = project.result;
  if (isEmpty) {
    const source = plan.globs?.patterns.map((pattern) => `"${pattern}"`).join(", ") ?? plan.tsconfig;
    diagnostics.push(diagnose(projectProblems.noRoutes(project.fileCount, source, undiscovered)));
    return undefined;
  }

  const handlers = api.operations.filter(({ handler }) => handler.kind === "express");
  const document = markDocument(buildDocument(api, plan.document), styles.discover && handlers.length > 0);
  const module = printModule(api, document, { wire, convertersImport: project.convertersImport });
  return {
    document: { kind: "document", path: plan.documentPath, content: await printDocument(document, plan.documentPath) },
    module: { kind: "module", path: project.modulePath, content: module },
    operationCount: api.operations.length,
    schemaCount: api.schemas.length,
    omitsDiscover: plan.omitsDiscover,
    discovered: styles.discover
      ? { routes: handlers.length, typed: handlers.filter(hasTypedSuccess).length }
      : undefined,
  };
}
