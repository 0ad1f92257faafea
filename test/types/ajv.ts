import { isDeepStrictEqual } from "node:util";
import { Ajv } from "ajv";
import { Ajv2020 } from "ajv/dist/2020.js";
import addFormats from "ajv-formats";

/** Gives, by component name, an independent judge of whether JSON data fits the document. */
export function judgesOf(document: any): (name: string) => (data: unknown) => boolean {
  const options = {
    strict: false,
    ownProperties: true,
    logger: false,
    inlineRefs: false,
    code: { optimize: false },
  } as const;
  const ajv = document.openapi.startsWith("3.0") ? new Ajv(options) : new Ajv2020(options);
  addFormats.default(ajv);
  // Ajv's own comparison tells equal objects apart if they have a property named `constructor`.
  ajv.removeKeyword("uniqueItems").addKeyword({
    keyword: "uniqueItems",
    type: "array",
    validate: (isUnique: boolean, items: unknown[]) =>
      !isUnique ||
      items.every((item, index) => !items.slice(index + 1).some((other) => isDeepStrictEqual(item, other))),
  });
  ajv.addSchema({ components: document.components }, "api");
  return (name) => {
    const validate = ajv.getSchema(`api#/components/schemas/${name}`);
    if (!validate) throw new Error(`The document has no component ${name}.`);
    return (data) => validate(data) as boolean;
  };
}
