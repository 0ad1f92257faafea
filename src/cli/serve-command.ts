import { once } from "node:events";
import { createServer, type RequestListener, type ServerResponse } from "node:http";
import { isIPv6, type AddressInfo } from "node:net";
import path from "node:path";
import { docsPage } from "../adapters/docs/docs-page.js";
import type { Diagnostic, Problem } from "../diagnostics/diagnostic.js";
import { displayPath } from "../diagnostics/format.js";
import { serveProblems } from "../diagnostics/project-problems.js";
import { diagnose } from "../diagnostics/text-location.js";
import { documentAt, documentFolder, readDocumentAsJson } from "../generator/find-document.js";
import { exitStatus, type ExitStatus } from "./exit-status.js";
import { printDiagnostics } from "./terminal.js";

export interface ServeFlags {
  readonly port: number;
  readonly host: string;
}

/** Returns once the server listens, which then keeps the process alive. */
export async function runServe(document: string | undefined, { port, host }: ServeFlags): Promise<ExitStatus> {
  const diagnostics: Diagnostic[] = [];
  const place = document === undefined ? documentFolder(process.cwd(), diagnostics) : path.resolve(document);
  printDiagnostics(diagnostics);
  if (place === undefined) return exitStatus.wrongUsage;
  const loaded = await load(place);
  if ("code" in loaded) return fail(loaded);

  const server = createServer(listener(place, loaded.json));
  try {
    await once(server.listen(port, host), "listening");
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    return fail(
      code === "EADDRINUSE" ? serveProblems.portInUse(port, host) : serveProblems.cannotListen(host, message),
    );
  }
  const address = `http://${isIPv6(host) ? `[${host}]` : host}:${(server.address() as AddressInfo).port}/`;
  console.log(`Swagger UI for ${displayPath(loaded.file, process.cwd())} is at ${address}`);
  return exitStatus.done;
}

function fail(problem: Problem): ExitStatus {
  printDiagnostics([diagnose(problem)]);
  return exitStatus.failed;
}

async function load(place: string): Promise<{ file: string; json: string } | Problem> {
  const file = documentAt(place);
  if (file === undefined) return serveProblems.noDocument(displayPath(place, process.cwd()));
  try {
    return { file, json: await readDocumentAsJson(file) };
  } catch (error) {
    const [reason = ""] = (error as Error).message.split("\n");
    return serveProblems.invalidDocument(displayPath(file, process.cwd()), reason);
  }
}

/** Reads the document anew whenever it is asked for, and falls back on the last good one. */
function listener(place: string, initial: string): RequestListener {
  let json = initial;
  const page = docsPage({ document: () => json });
  const refresh = async (url = ""): Promise<void> => {
    if (!url.startsWith("/openapi.json")) return;
    const loaded = await load(place);
    if ("code" in loaded) printDiagnostics([diagnose({ ...loaded, severity: "warning" })]);
    else json = loaded.json;
  };
  return (request, response) => {
    const next = (error?: unknown): void => refuse(response, error);
    refresh(request.url)
      .then(() => page(request, response, next))
      .catch(next);
  };
}

function refuse(response: ServerResponse, error: unknown): void {
  if (error) console.error(error);
  if (response.headersSent) response.destroy();
  else
    response.writeHead(error ? 500 : 404, { "content-type": "text/plain" }).end(error ? "Server error" : "Not found");
}
