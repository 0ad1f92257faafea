/** Orders text by code unit, which no locale changes. */
export function compareText(first: string, second: string): number {
  return first < second ? -1 : Number(first > second);
}
