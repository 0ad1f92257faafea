/** `text/csv` for `Text/CSV; charset=utf-8`. */
export function essenceOf(contentType: string): string {
  const end = contentType.indexOf(";");
  return (end < 0 ? contentType : contentType.slice(0, end)).trim().toLowerCase();
}

export function charsetOf(contentType: string): string | undefined {
  return /;\s*charset\s*=\s*"?([^\s";]*)/i.exec(contentType)?.[1];
}

export function isUtf8(charset: string | undefined): boolean {
  return charset === undefined || /^(?:utf-?8|us-ascii)$/i.test(charset);
}

export function withCharset(mediaType: string): string {
  return charsetOf(mediaType) === undefined ? `${mediaType}; charset=utf-8` : mediaType;
}

export function isJson(contentType: string): boolean {
  return /^application\/(?:[^\s/;]+\+)?json\s*(?:;|$)/i.test(contentType);
}

/** A range is a media type, of which the subtype or both parts may be a star. */
export function isAmong(contentType: string, ranges: readonly string[]): boolean {
  const essence = essenceOf(contentType);
  const covering = [essence, essence.replace(/\/.*/, "/*"), "*/*"];
  return ranges.some((range) => covering.includes(essenceOf(range)));
}
