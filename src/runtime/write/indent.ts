/** Lays compact JSON out as `JSON.stringify` does. Parsing it again would move integer-like keys to the front. */
export function indented(json: string, indent: number | string): string {
  const unit = typeof indent === "number" ? " ".repeat(Math.max(0, Math.min(10, indent))) : indent.slice(0, 10);
  if (unit === "") return json;
  let depth = 0;
  let inString = false;
  return json.replace(/\\.|\{\}|\[\]|["{}[\],:]/g, (token) => {
    if (token === '"') inString = !inString;
    if (inString || token === '"' || token.length === 2) return token;
    if (token === ":") return ": ";
    if (token === "}" || token === "]") return `\n${unit.repeat(--depth)}${token}`;
    return `${token}\n${unit.repeat(token === "," ? depth : ++depth)}`;
  });
}
