import { Validator } from "@seriousme/openapi-schema-validator";

const validator = new Validator();

/** What an independent validator finds wrong with an OpenAPI document, unresolved references included. */
export async function documentErrors(document: any): Promise<unknown[]> {
  const { valid, errors } = await validator.validate(structuredClone(document));
  return valid ? [] : [errors].flat();
}
