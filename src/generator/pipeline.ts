import { moduleStub, printModule } from "../codegen/module.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { projectProblems } from "../diagnostics/project-problems.js";
import { diagnose } from "../diagnostics/text-location.js";
import { buildDocument } from "../openapi/document.js";
import type { Inputs } from "../scan/project/inputs.js";
import { loadProject } from "../scan/project/load-project.js";
import type { SourceCache } from "../scan/project/source-cache.js";
import { scanApi } from "../scan/scan-api.js";
import { markDocument, printDocument } from "./document-text.js";
import type { GeneratedFile } from "./result.js";
import type { Plan } from "./settings/plan.js";

export type Output = Omit<GeneratedFile, "status">;

export interface Build {
  readonly document: Output;
  readonly module: Output;
  readonly operationCount: number;
  readonly schemaCount: number;
}

/** From source to the text of both files. Gives nothing if there is an error. */
export async function build(
  plan: Plan,
  inputs: Inputs,
  cache: SourceCache,
  diagnostics: Diagnostic[],
): Promise<Build | undefined> {
  const hasErrors = (): boolean => diagnostics.some(({ severity }) => severity === "error");
  const project = loadProject({ ...plan, moduleStub }, inputs, cache, diagnostics);
  if (!project || hasErrors()) return undefined;

  const { wire } = plan;
  const { securitySchemes, security } = plan.document;
  const { context, files, converters } = project;
  const api = scanApi(context, { files, converters: converters?.source, wire, securitySchemes, security });
  if (hasErrors()) return undefined;
  if (api.operations.length + api.schemas.length === 0) {
    const source = plan.globs?.patterns.map((pattern) => `"${pattern}"`).join(", ") ?? plan.tsconfig;
    diagnostics.push(diagnose(projectProblems.noRoutes(files.length, source)));
    return undefined;
  }

  const document = markDocument(buildDocument(api, plan.document));
  const module = printModule(api, document, { wire, convertersImport: converters?.specifier });
  return {
    document: { kind: "document", path: plan.documentPath, content: await printDocument(document, plan.documentPath) },
    module: { kind: "module", path: project.modulePath, content: module },
    operationCount: api.operations.length,
    schemaCount: api.schemas.length,
  };
}
