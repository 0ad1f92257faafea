import type { ts } from "ts-morph";
import type { Shape } from "../../../model/shape.js";
import { intersected } from "../checker/members.js";
import { memberScope } from "../spelling/inner-spellings.js";
import type { Site, TypeScan } from "../type-scan.js";
import { isDocument, isMachinery } from "./mongoose-types.js";
import { propertiesOf } from "./properties.js";
import { checkNames } from "./read-field.js";
import { readProperty } from "./read-object.js";
import { plainShapes } from "./read-scalar.js";
import { toJsonMethod, toJsonSignature } from "./read-to-json.js";

export const objectIdText: Shape = {
  kind: "union",
  members: [{ kind: "toJSON", result: plainShapes.string }],
  wider: true,
};

/**
 * A document is read as its data, and not as what its `toJSON` returns: the types call a lean result's parts documents
 * too, though they are plain objects. A writer heeds the `toJSON` of whichever value has one.
 */
export function readDocument(scan: TypeScan, type: ts.Type, site: Site): Shape {
  const { checker } = scan;
  const method = toJsonMethod(type);
  const json = method && toJsonSignature(checker, method)?.getReturnType();
  const isKnown = json !== undefined && json.getProperties().length > 0 && !json.getStringIndexType();
  const scope = memberScope(scan, site.spelling, type.getSymbol());
  const dataParts = intersected(type).filter((part) => !isDocument(part));

  const fields = propertiesOf(scan, type, site).flatMap((merged) => {
    const { name, declarations = [] } = merged;
    // A path may have the name of one of a document's methods, as `model` has.
    const data = dataParts.flatMap((part) => part.getProperty(name) ?? []);
    const property = (data.length === 1 && name !== "_id" ? data[0] : undefined) ?? merged;
    const isOwn = data.length > 0 || !declarations.every(isMachinery) || declarations.length === 0;
    if (!isOwn && name !== "_id" && name !== "id") return [];
    // The schema's options decide whether virtuals, the version and a subdocument's id are there.
    const isVirtual = name === "__v" || (isKnown ? !json.getProperty(name) : name === "id");
    const unloaded = isVirtual || (!isOwn && type.getProperty("ownerDocument") !== undefined);
    const optional = unloaded || scan.hiding.isDroppedByTransform(name);
    const field = readProperty(scan, type, property, site, scope, optional);
    // Mongoose's comments are about its class, and not about the data.
    return field && declarations.some(isMachinery) ? Object.assign(field, { docs: undefined }) : (field ?? []);
  });
  checkNames(scan, site, fields);
  const closed = scan.options.unknownProperties === "reject";
  return { kind: "object", fields, entries: [], closed, method: "save" };
}
