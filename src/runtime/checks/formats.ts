import { parseDateTime, parseDay, parseTime } from "./calendar.js";

// Each check is one pass of character classes, so that a long hostile text costs neither time nor stack.

function isIpv4(text: string): boolean {
  const parts = text.split(".", 5);
  return parts.length === 4 && parts.every((part) => /^(?:0|[1-9]\d{0,2})$/.test(part) && Number(part) <= 255);
}

function isIpv6(text: string): boolean {
  const tail = text.slice(text.lastIndexOf(":") + 1);
  const halves = (isIpv4(tail) ? `${text.slice(0, -tail.length)}0:0` : text).split("::", 3);
  const groups = halves.flatMap((half) => (half === "" ? [] : half.split(":", 9)));
  const complete = halves.length === 1 ? groups.length === 8 : halves.length === 2 && groups.length < 8;
  return complete && groups.every((group) => /^[\da-f]{1,4}$/i.test(group));
}

function isEmail(text: string): boolean {
  return (
    /^[\w!#$%&'*+/=?^`{|}~.-]+@[a-z\d-]+\.[a-z\d.-]+$/i.test(text) &&
    !/^\.|\.\.|\.@/.test(text) &&
    !/@-|-\.|\.-|[.-]$/.test(text.slice(text.indexOf("@")))
  );
}

const plain = String.raw`\w.~!$&'()*+,;=%\-`;
const uriParts = new RegExp(
  String.raw`^[a-z][a-z\d+.-]*:(//[^/?#]*(?=[/?#]|$)|(?!//))([${plain}:@/]*)(?:\?[${plain}:@/?]*)?(?:#[${plain}:@/?]*)?$`,
  "i",
);
const authorityParts = new RegExp(String.raw`^//(?:[${plain}:]*@)?(?:\[([^\]]*)\]|[${plain}]*)(?::\d*)?$`);
const futureAddress = new RegExp(String.raw`^v[\da-f]+\.[${plain}:]+$`, "i");

/** An absolute URI as in RFC 3986, section 3, with an authority or a path. */
export function isUri(text: string): boolean {
  const [whole, authority, path] = uriParts.exec(text) ?? [];
  if (whole === undefined || /%(?![\da-f]{2})/i.test(text)) return false;
  if (!authority) return path !== "";
  const [host, address] = authorityParts.exec(authority) ?? [];
  return host !== undefined && (address === undefined || isIpv6(address) || futureAddress.test(address));
}

/** The formats that are enforced. Any other is documented only. */
export const formats: ReadonlyMap<string, (text: string) => boolean> = new Map([
  ["date", (text: string): boolean => !Number.isNaN(parseDay(text))],
  ["time", (text: string): boolean => !Number.isNaN(parseTime(text))],
  ["date-time", (text: string): boolean => !Number.isNaN(parseDateTime(text))],
  ["email", isEmail],
  ["uri", isUri],
  ["uuid", (text: string): boolean => /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text)],
  ["ipv4", isIpv4],
  ["ipv6", isIpv6],
]);
