import { expect } from "chai";
import { CodecError } from "tuplewire";
import { buildProject, type Project, type Settings } from "../support/project.js";
import { documentErrors } from "../support/valid-document.js";
import { judgesOf } from "./ajv.js";

/** Values are source text, so that the compiler checks them against the type and against the generated codec. */
export interface WireCase {
  readonly type: string;
  /** A value, its JSON, and what is read back where that is another value. `false` if it cannot be read. */
  readonly sends?: readonly (readonly [value: string, json: string, back?: string | false])[];
  /** JSON that no writer would give, and its value. */
  readonly reads?: readonly (readonly [json: string, value: string])[];
  /** JSON that the parser and the schema both reject, and the parser's message. */
  readonly rejects?: readonly (readonly [json: string, message: string])[];
  /** A value that is not of the type, and the writer's message. */
  readonly refuses?: readonly (readonly [value: string, message: string])[];
  /** The whole schema. */
  readonly schema?: unknown;
}

export function messageOf(work: () => unknown): string {
  try {
    work();
  } catch (error) {
    if (error instanceof CodecError) return error.message;
    throw error;
  }
  return "no error";
}

function sourceOf({ type, sends = [], reads = [], refuses = [] }: WireCase, index: number): string {
  return `
    /** @schema */
    export type Case${index} = ${type};
    export const case${index} = {
      sent: (): Case${index}[] => [${sends.map(([value]) => value)}],
      back: (): unknown[] => [${sends.map(([value, , back]) => back || value)}],
      read: (): unknown[] => [${reads.map(([, value]) => value)}],
      refused: (): unknown[] => [${refuses.map(([value]) => value)}],
      write: (value: Case${index}) => schemas.Case${index}.stringify(value),
    };`;
}

/** One test for each case, from one run of the generator. Ajv must agree with the codec on every text. */
export function wireTable(prelude: string, cases: Record<string, WireCase>, settings: Settings = {}, others = {}) {
  let project: Project;
  let loaded: any;
  let schemas: any;
  let judge: ReturnType<typeof judgesOf>;
  before(async () => {
    const imports = `import type { Int, Positional } from "tuplewire";\nimport { schemas } from "./openapi/api.js";`;
    const source = [imports, prelude, ...Object.values(cases).map(sourceOf)].join("\n");
    project = await buildProject({ "api.ts": source, ...others }, settings);
    [loaded, { schemas }] = [await project.load("api.ts"), await project.load()];
    judge = judgesOf(project.document);
  });

  it("gives no warning, a valid document and a module that compiles", async () => {
    expect(project.report).to.equal("");
    expect(await documentErrors(project.document)).to.deep.equal([]);
    expect(project.typeCheck()).to.deep.equal([]);
  });

  Object.entries(cases).forEach(([title, { sends = [], reads = [], rejects = [], refuses = [], schema }], index) => {
    it(title, () => {
      const name = `Case${index}`;
      const [values, codec, fits] = [loaded[`case${index}`], schemas[name], judge(name)];
      if (schema) expect(project.document.components.schemas[name]).to.deep.equal(schema);
      sends.forEach(([, json, back], position) => {
        expect(Buffer.from(codec.encode(values.sent()[position])).toString()).to.equal(json);
        expect(fits(JSON.parse(json)), `the schema accepts ${json}`).to.equal(true);
        if (back === false) expect(messageOf(() => codec.parse(json))).to.include("cannot be read: ");
        else expect(codec.parse(json)).to.deep.equal(values.back()[position]);
      });
      reads.forEach(([json], position) => {
        expect(codec.parse(json)).to.deep.equal(values.read()[position]);
        expect(fits(JSON.parse(json)), `the schema accepts ${json}`).to.equal(true);
      });
      for (const [json, message] of rejects) {
        expect(messageOf(() => codec.parse(json))).to.equal(message);
        expect(fits(JSON.parse(json)), `the schema rejects ${json}`).to.equal(false);
      }
      refuses.forEach(([, message], position) => {
        expect(messageOf(() => codec.encode(values.refused()[position]))).to.equal(message);
      });
    });
  });
  return () => project;
}
