import { basename } from "node:path";
import { expect } from "chai";
import type { Diagnostic } from "tuplewire/generator";
import { generateProject, type Project, type Settings } from "./project.js";

/** A source, and for each problem that it has: the code, the text that is underlined, and a part of the message or hint. */
export type ProblemCase = readonly [
  source: string,
  ...problems: (readonly [code: string, at: string, says?: string])[],
];

function underlined({ location }: Diagnostic) {
  return location?.lineText.slice(location.column - 1, location.column - 1 + location.length);
}

/** One test for each case, from one run of the generator. Each `__` in a source becomes the case's number. */
export function problemTable(prelude: string, cases: Record<string, ProblemCase>, settings?: Settings, others = {}) {
  const numbered = (text: string, index: number) => text.replaceAll("__", String(index));
  let project: Project;
  before(async () => {
    const files = Object.values(cases).map(([source], index) => [
      `case${index}.ts`,
      `${prelude}\n${numbered(source, index)}`,
    ]);
    project = await generateProject({ ...Object.fromEntries(files), ...others }, settings);
  });
  Object.entries(cases).forEach(([title, [, ...problems]], index) => {
    it(title, () => {
      const found = project.diagnostics.filter(({ location }) => basename(location?.file ?? "") === `case${index}.ts`);
      expect(
        found.map((diagnostic) => [diagnostic.code, underlined(diagnostic)]),
        found.map(({ message }) => message).join("\n"),
      ).to.deep.equal(problems.map(([code, at]) => [code, numbered(at, index)]));
      problems.forEach(([, , says], position) => {
        if (says) expect(`${found[position]?.message} ${found[position]?.hint}`).to.include(numbered(says, index));
      });
    });
  });
  return () => project;
}
