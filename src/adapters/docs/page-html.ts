import type { SwaggerUiOptions } from "./page-options.js";

function titleOf(document: string): string {
  const { info } = JSON.parse(document) as { info?: { title?: unknown } };
  return typeof info?.title === "string" ? info.title : "API";
}

const addSlash = `<script>if (!location.pathname.endsWith("/")) location.replace(location.origin + location.pathname + "/" + location.search + location.hash)</script>`;

/** With `addsSlash`, an inline script sees to it that the page's address ends in a slash. */
export function pageHtml(document: string, options: SwaggerUiOptions, addsSlash: boolean): string {
  const { customSiteTitle = titleOf(document), customCss = "" } = options;
  return `<!doctype html>
<html lang="en">
<head>${addsSlash ? addSlash : ""}
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${customSiteTitle.replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`)}</title>
<link rel="icon" type="image/png" href="./favicon-32x32.png">
<link rel="stylesheet" href="./swagger-ui.css">
<link rel="stylesheet" href="./page.css">${customCss && `\n<style>${customCss.replaceAll("</", "<\\/")}</style>`}
</head>
<body>
<div id="swagger-ui"></div>
<script src="./swagger-ui-bundle.js"></script>
<script src="./swagger-ui-standalone-preset.js"></script>
<script src="./swagger-ui-init.js"></script>
</body>
</html>
`;
}

const errorRow = '.swagger-ui tr.response:is([data-code^="4"], [data-code^="5"], [data-code="default"])';

/** Left to itself, Swagger UI gives each error a quarter of the screen. Here each takes a line, so that a route fits. */
export const pageStyle = `html { box-sizing: border-box; overflow-y: scroll }
*, ::before, ::after { box-sizing: inherit }
body { margin: 0; background: #fafafa }
.swagger-ui .opblock :is(.table-container, .responses-inner) { padding: 6px 20px }
.swagger-ui .parameters-col_description { margin-bottom: 0 }
.swagger-ui .execute-wrapper:empty,
.swagger-ui .response-controls:not(:has(option + option)) small { display: none }
.swagger-ui .opblock-body pre.microlight { min-height: 0 }
${errorRow} > td { padding-top: 6px }
${errorRow} > .response-col_description { display: flex; flex-wrap: wrap; gap: 0 16px; width: auto }
${errorRow} > .response-col_description > * { flex: 1 1 100% }
${errorRow} > .response-col_description > .response-col_description__inner { flex: 0 1 260px; font-size: 14px }
${errorRow} .response-col_description__inner p { margin: 0 }
${errorRow} .response-controls:not(:has(option + option)) { display: none }
${errorRow} > .response-col_description > .model-example { flex: 1 1 500px; display: flex; gap: 10px; margin: 0 }
${errorRow} .model-example .tab { flex: none; align-self: start; margin: 4px 0 }
${errorRow} .model-example > div { flex: 1; min-width: 0 }
${errorRow} .example { padding: 4px 8px !important }
${errorRow} .example code { white-space: normal !important }
${errorRow} .headers-wrapper { display: flex; gap: 16px; align-items: baseline }
${errorRow} .headers-wrapper :is(h4, p) { margin: 4px 0 }
${errorRow} .headers thead { display: none }
${errorRow} .headers td { padding: 0 }
`;
