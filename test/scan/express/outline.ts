/** A schema in the short form of a TypeScript type. A component goes by its name. */
export function outline(schema: any): string {
  if (schema?.$ref) return schema.$ref.split("/").pop();
  const branches = schema?.anyOf ?? schema?.oneOf;
  if (branches) return branches.map(outline).join(" | ");
  if (schema?.prefixItems) return `[${schema.prefixItems.map(outline).join(", ")}]`;
  if (schema?.type === "array") return `${outline(schema.items)}[]`;
  const values = schema?.enum ?? (schema && "const" in schema ? [schema.const] : undefined);
  if (values) return values.map((value: unknown) => JSON.stringify(value).replaceAll('"', "'")).join(" | ");
  if (!schema?.properties) return [schema?.type ?? (schema?.contentMediaType ? "file" : "any")].flat().join(" | ");
  const properties = Object.entries(schema.properties).map(
    ([name, inner]) => `${name}${schema.required?.includes(name) ? "" : "?"}: ${outline(inner)}`,
  );
  return `{ ${[...properties, ...(schema.additionalProperties ? ["..."] : [])].join(", ")} }`;
}

/** The responses that the handler itself sends: `200 Trip, 204, 404 text/plain`. */
export function responsesOf({ responses }: any): string {
  return Object.entries<any>(responses)
    .flatMap(([status, { content = {} }]) => {
      const isError = !(Number(status) < 400);
      const bodies = Object.entries<any>(content)
        .filter(([type]) => !isError || !/problem|\*/.test(type))
        .map(([type, { schema }]) => (type === "application/json" ? outline(schema) : type))
        // The app's error handler may send anything, so an error's schema always allows that too.
        .map((body) => (isError ? body.replace(/ \| any$/, "") : body));
      return isError && bodies.length === 0 ? [] : [status, ...bodies].join(" ");
    })
    .join(", ");
}

/** The query and the body: `page?: string; body Trip`. */
export function requestOf({ parameters = [], requestBody }: any): string {
  const query = parameters
    .filter((parameter: any) => parameter.in === "query")
    .map(({ name, required, schema }: any) => `${name}${required ? "" : "?"}: ${outline(schema)}`);
  const bodies = Object.entries<any>(requestBody?.content ?? {}).map(
    ([type, { schema }]) => `${type === "application/json" ? "body" : type} ${outline(schema)}`,
  );
  return [...query, ...bodies].join("; ");
}
