import { existsSync } from "node:fs";
import { moduleBanner } from "../codegen/module.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { projectProblems } from "../diagnostics/project-problems.js";
import { diagnose, hasErrors } from "../diagnostics/text-location.js";
import { readText, systemReason } from "../scan/project/read-text.js";
import { isDiscoveredDocument, isMarkedDocument, parseDocument } from "./document-text.js";
import { diffDocuments, diffSections } from "./drift/diff-documents.js";
import type { Build, Output } from "./pipeline.js";
import type { ApiChange, GeneratedFile } from "./result.js";
import { writeFiles } from "./write-files.js";

export interface Delivery {
  readonly files: readonly GeneratedFile[];
  readonly changes: readonly ApiChange[];
}

/** Writes the files that differ from those on disk. Gives nothing, and writes nothing, if there is an error. */
export function writeBuild(build: Build, diagnostics: Diagnostic[]): Delivery | undefined {
  const { document, module } = build;
  const files = [document, module].map((output): GeneratedFile => {
    const earlier = readEarlier(output, diagnostics);
    if (output === document) checkDiscovery(build, earlier, diagnostics);
    if (isForeign(output, earlier)) {
      diagnostics.push(diagnose(projectProblems.foreignFile(output.path, output === module ? "--module" : "--out")));
    }
    return { ...output, status: earlier === output.content ? "unchanged" : "written" };
  });
  if (hasErrors(diagnostics)) return undefined;
  const problem = writeFiles(files.filter(({ status }) => status === "written"));
  if (!problem) return { files, changes: [] };
  diagnostics.push(diagnose(problem));
  return undefined;
}

/** Compares the files with those on disk. */
export async function checkBuild(build: Build, diagnostics: Diagnostic[]): Promise<Delivery> {
  const { document, module } = build;
  const earlier = [document, module].map((output) => readEarlier(output, diagnostics));
  const files = [document, module].map((output, index): GeneratedFile => ({
    ...output,
    status: earlier[index] === output.content ? "unchanged" : "outdated",
  }));
  const [earlierText] = earlier;
  checkDiscovery(build, earlierText, diagnostics);
  if (earlierText === undefined || earlierText === document.content) return { files, changes: [] };
  // A document that does not parse is outdated, and has no API to compare.
  const before = await parseDocument(earlierText, document.path).catch(() => undefined);
  if (before === undefined) return { files, changes: [] };
  const after = await parseDocument(document.content, document.path);
  const changes = diffDocuments(before, after);
  return { files, changes: changes.length > 0 ? changes : diffSections(before, after) };
}

function checkDiscovery(
  { document, omitsDiscover }: Build,
  earlier: string | undefined,
  diagnostics: Diagnostic[],
): void {
  if (omitsDiscover && isDiscoveredDocument(earlier ?? ""))
    diagnostics.push(diagnose(projectProblems.discoverOmitted(document.path)));
}

function readEarlier({ path }: Output, diagnostics: Diagnostic[]): string | undefined {
  try {
    return existsSync(path) ? readText(path).text : undefined;
  } catch (error) {
    diagnostics.push(diagnose(projectProblems.unreadableFile(path, systemReason(error))));
    return undefined;
  }
}

function isForeign({ kind }: Output, earlier: string | undefined): boolean {
  if (earlier === undefined || earlier.trim() === "") return false;
  if (kind === "document") return !isMarkedDocument(earlier);
  return !earlier.startsWith(moduleBanner) && !earlier.includes(`\n${moduleBanner}`);
}
