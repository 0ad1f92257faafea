// The script of the Swagger UI page, which runs in the browser. It changes only the page's copy of the document.
import { sourceOf, type SwaggerUiOptions } from "./page-options.js";

/** Swagger UI takes a minimum for the example of a number, and sends the word "string" as an example of a file list. */
const tidyExamples = `function tidyExamples(_key, node) {
  if (node?.type === "array" && node.items?.format === "binary") node.example ??= [];
  if (node?.minimum === Number.MIN_SAFE_INTEGER) delete node.minimum;
  if (node?.maximum === Number.MAX_SAFE_INTEGER) delete node.maximum;
  return node;
}`;

const markupTags =
  "a|abbr|b|blockquote|br|code|dd|del|details|div|dl|dt|em|h[1-6]|hr|i|img|kbd|li|ol|p|pre|s|small|span|strong|sub|" +
  "summary|sup|table|tbody|td|tfoot|th|thead|tr|u|ul";

/** Swagger UI drops whatever looks like a tag that it does not allow, and with it the `<Trip>` of `Page<Trip>`. */
const keepAngleBrackets = String.raw`function keepAngleBrackets() {
  const codeOrStrayTag = /(\x60+|~~~)[^]*?\1|^ {4}.*|\\<|<(?!\/?(?:${markupTags})[\s/>])(?=\/?[A-Za-z][\w-]*[\s/>])/gm;
  const escape = (text) => text.replace(codeOrStrayTag, (found) => (found === "<" ? "&lt;" : found));
  const Markdown = (Original, { React }) => (props) =>
    React.createElement(Original, { ...props, source: typeof props.source === "string" ? escape(props.source) : props.source });
  return { wrapComponents: { Markdown } };
}`;

/**
 * Only the browser knows what a proxy put before the path. The page's own address less the path that the server saw
 * is that prefix, and it goes before every server that the document gives as a path.
 */
export function pageScript(
  mountPath: string,
  wayToRoutes = mountPath === "" ? "." : "..",
  swaggerOptions: SwaggerUiOptions["swaggerOptions"] = {},
): string {
  return `${tidyExamples}

${keepAngleBrackets}

window.addEventListener("load", async () => {
  const page = new URL(".", location.href);
  const mount = ${JSON.stringify(`${mountPath}/`)};
  const prefix = page.pathname.endsWith(mount) ? page.pathname.slice(0, -mount.length) : "";
  const url = new URL("openapi.json", page).href;
  const response = await fetch(url);
  const spec = response.ok ? JSON.parse(await response.text(), tidyExamples) : undefined;
  if (spec) {
    const routes = new URL(${JSON.stringify(wayToRoutes)}, page);
    const prefixed = (server) => (/^\\/(?!\\/)/.test(server.url) ? { ...server, url: prefix + server.url } : server);
    const stated = spec.servers?.filter((server) => !server["x-implied"]) ?? [];
    spec.servers = stated.length > 0 ? stated.map(prefixed) : [{ url: routes.href.replace(/\\/$/, "") }];
  }
  const { oauth, preauthorizeApiKey, authAction, ...own } = ${sourceOf(swaggerOptions)};
  const hasTopBar = own.urls !== undefined || own.layout === "StandaloneLayout";
  window.ui = SwaggerUIBundle({
    ...((own.url ?? own.urls) ? {} : spec ? { spec } : { url }),
    ...(hasTopBar && { presets: [SwaggerUIBundle.presets.apis, SwaggerUIStandalonePreset], layout: "StandaloneLayout" }),
    dom_id: "#swagger-ui",
    deepLinking: true,
    validatorUrl: null,
    oauth2RedirectUrl: new URL("oauth2-redirect.html", page).href,
    ...own,
    plugins: [keepAngleBrackets, ...(own.plugins ?? [])],
    onComplete() {
      if (preauthorizeApiKey) ui.preauthorizeApiKey(preauthorizeApiKey.authDefinitionKey, preauthorizeApiKey.apiKeyValue);
      if (authAction) ui.authActions.authorize(authAction);
      own.onComplete?.();
    },
  });
  if (oauth) ui.initOAuth(oauth);
});
`;
}
