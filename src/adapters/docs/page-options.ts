/**
 * The look and the behaviour of the Swagger UI page, named as in swagger-ui-express.
 *
 * @example
 * swaggerUi(api, { customSiteTitle: "Trips", swaggerOptions: { persistAuthorization: true, oauth: { clientId: "docs" } } });
 */
export interface SwaggerUiOptions {
  /**
   * Swagger UI's own configuration, and `oauth`, `preauthorizeApiKey` and `authAction`. A function among them is sent
   * to the browser as its source, so it can use nothing from around it.
   */
  readonly swaggerOptions?: Readonly<Record<string, unknown>> | undefined;
  /** By default, the document's title. */
  readonly customSiteTitle?: string | undefined;
  readonly customCss?: string | undefined;
}

/** Source text that makes the same value in the browser. Only a function becomes code. */
export function sourceOf(value: unknown): string {
  if (typeof value === "function") {
    const text = String(value);
    const isExpression = /^(?:async\s*)?(?:function\b|class\b|\(|[\w$]+\s*=>)/.test(text);
    return isExpression ? `(${text})` : `Object.values({ ${text} })[0]`;
  }
  if (value instanceof RegExp) return `new RegExp(${sourceOf(value.source)}, ${sourceOf(value.flags)})`;
  if (Array.isArray(value)) return `[${value.map(sourceOf).join(", ")}]`;
  if (typeof value !== "object" || value === null || "toJSON" in value) {
    return value === undefined ? "undefined" : JSON.stringify(value);
  }
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  return `{ ${entries.map(([key, item]) => `${JSON.stringify(key)}: ${sourceOf(item)}`).join(", ")} }`;
}
