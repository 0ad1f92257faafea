/** https://www.rfc-editor.org/rfc/rfc6266. The plain name is for clients that do not know the encoded one. */
export function attachment(fileName: string): string {
  if (fileName === "") return "attachment";
  const plain = fileName.replace(/[^\x20-\x7e]|["\\%]/gu, "_");
  if (plain === fileName) return `attachment; filename="${plain}"`;
  const encoded = Array.from(new TextEncoder().encode(fileName), (byte) => {
    const character = String.fromCharCode(byte);
    return /[\w.~-]/.test(character) ? character : `%${byte.toString(16).toUpperCase().padStart(2, "0")}`;
  });
  return `attachment; filename="${plain}"; filename*=UTF-8''${encoded.join("")}`;
}
