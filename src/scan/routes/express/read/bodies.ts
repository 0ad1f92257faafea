import { ts } from "ts-morph";
import { expressProblems } from "../../../../diagnostics/express-problems.js";
import { anyMediaType, isJsonMediaType } from "../../../../model/operation.js";
import type { Shape } from "../../../../model/shape.js";
import { membersOf } from "../../../types/checker/members.js";
import { carriersOf, isText } from "../../payloads.js";
import { reportIn } from "../../route-scan.js";
import { is, sourceOf, wayOf, type Held } from "../evaluation/values.js";
import { tellsSomething } from "../typed-success.js";
import { unconverted } from "./plain-shapes.js";
import type { Answer } from "./statuses.js";
import { shapeOfValue, type Reading } from "./value-shapes.js";
import { typeOf } from "./value-types.js";

/** One kind of body that an answer may have. A `value` is one that Express turns into JSON. */
type Body =
  | { readonly kind: "empty" }
  | { readonly kind: "value"; readonly shape: Shape; readonly mediaType: string | undefined }
  | { readonly kind: "bytes"; readonly mediaType: string; readonly described?: Shape };

/** What Express makes of an answer. `res.send` goes by the kind of its value. */
export function bodiesOf(outer: Reading, answer: Answer, produces: string | undefined): Body[] {
  const { how, value, node, mediaTypes, status = 200, isChosen } = answer;
  const reading: Reading = { ...outer, isChosen, untyped: [] };
  const bytes = (usual: string): Body[] =>
    mediaTypes.map((set) => {
      const mediaType = (set === anyMediaType ? undefined : set) ?? produces ?? set ?? usual;
      if (mediaType === anyMediaType && status < 300)
        reportIn(reading.scan, reading.site, expressProblems.unknownMediaType(), node);
      const text = value && isJsonMediaType(mediaType) ? stringified(value) : undefined;
      return { kind: "bytes", mediaType, ...(text && { described: unconverted(shapeOfValue(reading, text)) }) };
    });
  const json = (held: Held): Body[] => {
    const shape = shapeOfValue(reading, held);
    const [untyped] = reading.untyped;
    if (untyped ?? !tellsSomething(shape)) {
      const place = (untyped && wayOf(untyped).findLast(ts.isExpression)) ?? wayOf(held)[0] ?? node;
      reportIn(reading.scan, reading.site, expressProblems.untypedResponse(shape.kind !== "unknown"), place);
    }
    return [{ kind: "value", shape, mediaType: mediaTypes.find(Boolean) }];
  };
  if (how === "none") return [{ kind: "empty" }];
  if (!value || how === "raw" || how === "unseen") return bytes(anyMediaType);
  if (how === "json") return json(value);

  const type = typeOf(reading.scan.checker, value, "exact", isChosen)?.type;
  const members = type ? membersOf(type) : [];
  const isBytes = (member: ts.Type): boolean => carriersOf(reading.scan, member, undefined)[0]?.kind === "bytes";
  const isFinished = members.length === 0 && mediaTypes.every((set) => set !== undefined && !isJsonMediaType(set));
  const isNothing = ({ flags }: ts.Type): boolean => (flags & (ts.TypeFlags.Null | ts.TypeFlags.VoidLike)) !== 0;
  const others = members.filter((member) => !isText(member) && !isBytes(member) && !isNothing(member));
  return [
    ...(isFinished || members.some(isText) ? bytes("text/html") : []),
    ...(members.some(isBytes) ? bytes("application/octet-stream") : []),
    ...(members.length > 0 && members.every(isNothing) ? [{ kind: "empty" } as const] : []),
    ...(others.length > 0 || (members.length === 0 && !isFinished) ? json(value) : []),
  ];
}

/** The value in `JSON.stringify(value)`. */
function stringified(held: Held): Held | undefined {
  return is(held, "opaque") && sourceOf(held) === "JSON.stringify()" ? held.value.result?.given[0] : undefined;
}
