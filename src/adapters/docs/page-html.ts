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

export const pageStyle = `html { box-sizing: border-box; overflow-y: scroll }
*, ::before, ::after { box-sizing: inherit }
body { margin: 0; background: #fafafa }
`;
