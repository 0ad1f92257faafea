export type Palette = Readonly<Record<"red" | "green" | "yellow" | "cyan" | "dim", (text: string) => string>>;

export function palette(color: boolean): Palette {
  const style = (open: number, close: number) => (text: string) =>
    color ? `\u001B[${open}m${text}\u001B[${close}m` : text;
  return { red: style(31, 39), green: style(32, 39), yellow: style(33, 39), cyan: style(36, 39), dim: style(2, 22) };
}
