import type { Naming } from "./wire-options.js";

/** `parseHTMLPage2` is parse, HTML, Page2. */
function wordsOf(text: string): string[] {
  return text
    .split(/[\s_-]+|(?<=[\p{Ll}\p{N}])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})/u)
    .filter((word) => word !== "");
}

export function capitalized(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

/** The wire name of a label or a property. Marks at either end, as in `_id` and `$ref`, stay. */
export function applyNaming(key: string, naming: Naming): string {
  if (naming === "preserve") return key;
  const [, before = "", core = "", after = ""] = /^([_$@-]*)(.*?)(_*)$/s.exec(key) ?? [];
  const words = wordsOf(core).map((word) => word.toLowerCase());
  const joined = {
    camelCase: () => words.map((word, index) => (index === 0 ? word : capitalized(word))).join(""),
    PascalCase: () => words.map(capitalized).join(""),
    snake_case: () => words.join("_"),
    "kebab-case": () => words.join("-"),
  }[naming]();
  return before + joined + after;
}

const spelledOut: Readonly<Record<string, string>> = {
  ß: "ss",
  æ: "ae",
  Æ: "Ae",
  œ: "oe",
  Œ: "Oe",
  ø: "o",
  Ø: "O",
  ł: "l",
  Ł: "L",
  đ: "d",
  Đ: "D",
};

/** A name with only the characters that OpenAPI allows in a component's key. */
export function legalName(name: string): string {
  return name
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/[^\w.-]/gu, (mark) => {
      if (!/[\p{L}\p{N}]/u.test(mark)) return "_";
      return spelledOut[mark] ?? `u${(mark.codePointAt(0) ?? 0).toString(16).toUpperCase()}`;
    });
}

/** Any text as one word of a name: `in progress` is `InProgress`. */
export function nameWord(text: string): string {
  return (text.match(/[\p{L}\p{N}]+/gu) ?? []).map(capitalized).join("");
}

/** A short digest (FNV-1a), for names that nothing readable tells apart. */
export function digest(text: string): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return (hash >>> 8).toString(16).padStart(6, "0");
}
