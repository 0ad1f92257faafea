import { expressProblems } from "../../../../diagnostics/express-problems.js";
import type { Input } from "../../../../model/operation.js";
import type { Field, Shape } from "../../../../model/shape.js";
import { groupOf, textOf as wireTextOf } from "../../../../model/text.js";
import { reportIn } from "../../route-scan.js";
import { itemsOf } from "../evaluation/built-ins.js";
import { memberOf } from "../evaluation/members.js";
import { textOf } from "../evaluation/run.js";
import { is, sourceOf, type Held } from "../evaluation/values.js";
import type { Usage } from "../trace/request.js";
import type { Trace } from "../trace/trace-request.js";
import { argumentsOf, parsersOf, unparsedBody } from "./parsers.js";
import { anything, anyText, plainField, plainList, plainObject, unconverted } from "./plain-shapes.js";
import { asText, bodyShape, queryFields, withFields, withoutRepeats } from "./usage-shapes.js";
import { validatedFields } from "./validator-chains.js";
import type { Reading } from "./value-shapes.js";

/** With the schemas that a package's middleware was given, as in `celebrate({ body: schema })`. */
function usageOf({ run }: Reading, trace: Trace, place: "body" | "query"): Usage {
  const options = trace.outside.flatMap(argumentsOf).filter((held) => is(held, "fields"));
  const schemas = options.map((held) => memberOf(run, held, place));
  return { ...trace[place], checks: [{ schemas, keys: [] }, ...trace[place].checks] };
}

export function inferQuery(reading: Reading, trace: Trace): Input[] {
  const found = [...validatedFields(trace.outside, "query"), ...queryFields(reading, usageOf(reading, trace, "query"))];
  const fields = withoutRepeats(found).map((field) =>
    field.shape.kind === "unknown" || "obstacle" in wireTextOf(field.shape, "query")
      ? { ...field, shape: anyText }
      : field,
  );
  const group = groupOf(plainObject(fields), "query", false);
  return fields.length === 0 || "obstacle" in group
    ? []
    : [{ kind: "group", in: "query", key: "query", ...group, unchecked: true }];
}

/** The body. One that has a type stays checked, unless the app parses it as something other than JSON. */
export function inferBody(reading: Reading, trace: Trace, annotated: Input | undefined): Input[] {
  const { scan, site, run } = reading;
  if (site.method === "GET" || site.method === "HEAD") return [];
  const uploads = trace.outside.filter((held) => /^multer\(\)\.\w+\(\)$/.test(sourceOf(held) ?? ""));
  const declared = annotated?.kind === "body" ? unconverted(annotated.field.shape) : undefined;
  const checked = validatedFields(trace.outside, "body");
  const used = declared ?? bodyShape(reading, usageOf(reading, trace, "body"));
  const shape =
    checked.length > 0 && !used.title
      ? withFields(plainObject(checked), used.kind === "object" ? used.fields : [])
      : used;

  if (uploads.length > 0) return multipartBody(reading, uploads, shape);
  const unparsed = trace.read.has("body") || annotated ? unparsedBody(run, trace, shape) : undefined;
  if (unparsed) return [unparsed];
  const isForm = parsersOf(trace, "urlencoded").length > 0 && parsersOf(trace, "json").length === 0;
  if (annotated && !isForm) return [annotated];
  if (shape.kind === "unknown") {
    if (!trace.read.has("body")) return [];
    reportIn(scan, site, expressProblems.untypedBody(), site.place);
  }
  const field = plainField("body", shape, shape === anything);
  return [
    {
      kind: "body",
      key: "body",
      field,
      unchecked: true,
      ...(isForm && { mediaTypes: ["application/x-www-form-urlencoded"] }),
    },
  ];
}

function multipartBody(reading: Reading, uploads: readonly Held[], shape: Shape): Input[] {
  const texts = (shape.kind === "object" ? shape.fields : []).map((field) => ({
    ...field,
    shape: asText(field.shape),
  }));
  const files = uploads.flatMap((upload) => fileFields(reading, upload));
  const group = groupOf(plainObject(withoutRepeats([...files, ...texts])), "form", false);
  if ("obstacle" in group) return [];
  return [{ kind: "group", in: "form", key: "body", ...group, mediaTypes: ["multipart/form-data"], unchecked: true }];
}

/** The files of `upload.single("a")`, `upload.array("a")` and `upload.fields([{ name: "a" }])`. */
function fileFields({ run }: Reading, upload: Held): Field[] {
  const [given] = argumentsOf(upload);
  const source = sourceOf(upload) ?? "";
  if (!given) return [];
  const names = source.endsWith(".fields()") ? itemsOf(given).map((item) => memberOf(run, item, "name")) : [given];
  const shape: Shape = source.endsWith(".single()") ? { kind: "file" } : plainList({ kind: "file" });
  return names.flatMap((name) => textOf(run.checker, name) ?? []).map((name) => plainField(name, shape, true));
}
