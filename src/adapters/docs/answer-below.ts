import { segmentsOf } from "../../http/route-table.js";
import { answerDocs, type DocsResponse, type DocsSite } from "./docs-site.js";
import { readAsset } from "./swagger-assets.js";

/** Answers a GET for the page or any of its files, by the whole address. The page is `depth` segments down. */
export async function answerBelow(
  site: DocsSite,
  depth: number,
  url: string,
  response: { getHeader(name: string): unknown },
): Promise<DocsResponse | undefined> {
  const segments = segmentsOf(url.split("?", 1)[0] ?? "");
  const mount = ["", ...segments.slice(0, depth)].join("/");
  const path = `/${segments.slice(depth).join("/")}`;
  const hasPolicy = response.getHeader("Content-Security-Policy") !== undefined;
  return answerDocs(site, { url, mount, path, hasPolicy }) ?? readAsset(path);
}
