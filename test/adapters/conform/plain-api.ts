/** The stored form of plain handlers, from lines such as `GET /reports/{id} getReport admin`. A scope secures it. */
export function plainApi(...lines: string[]): any {
  const routes = lines.map((line) => {
    const [method, path, id, scope] = line.split(" ");
    const security = scope && { security: [{ bearer: [scope] }] };
    return { id, method, path, handler: { kind: "express" }, inputs: [], results: [], ...security };
  });
  return { format: 2, routes, schemes: { bearer: { in: "authorization", scheme: "bearer" } }, document: "{}" };
}

/** A token is the scopes that it grants, joined by commas. */
export const authenticate = {
  bearer: (token: string, { scopes }: any) => token.split(",").includes(scopes[0]) && scopes[0],
};

/** Collects what is written with `console.error` or `console.warn` during each test of the calling suite. */
export function captureConsole() {
  const lines: string[] = [];
  const { error, warn } = console;
  beforeEach(() => {
    lines.length = 0;
    console.error = console.warn = (...values) => lines.push(values.join(" "));
  });
  afterEach(() => Object.assign(console, { error, warn }));
  return lines;
}
