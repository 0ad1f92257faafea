import type { Problem } from "./diagnostic.js";

const quote = JSON.stringify;
const converterHint = "give it a wire form with defineConverter";

/** Types that cannot be documented, written or read truthfully. */
export const typeProblems = {
  unresolvedModule: (specifier: string): Problem => ({
    code: "unresolved-import",
    message: `The import of ${quote(specifier)} does not resolve, and the API needs a type from it.`,
    hint: specifier.startsWith(".")
      ? `Correct the path.${/\.[cm]?[jt]sx?$/.test(specifier) ? "" : ` In an ES module it needs its ending: ${quote(`${specifier}.js`)}.`}`
      : "Install the package and its types, or map it under paths in the tsconfig.",
  }),
  missingExport: (specifier: string, name: string): Problem => ({
    code: "unresolved-import",
    message: `${quote(specifier)} exports nothing named ${name}, and the API needs that type.`,
    hint: "Correct the name, or export it there.",
  }),
  unresolvedName: (name: string): Problem => ({
    code: "unresolved-type",
    message: `The name ${name} does not resolve.`,
    hint: "Import or declare it. For a type of Node or the DOM, check types and lib in the tsconfig.",
  }),
  unresolvedType: (): Problem => ({
    code: "unresolved-type",
    message: "The compiler could not work this type out.",
    hint: "Run tsc to see why, or write the type out.",
  }),
  implicitAny: (): Problem => ({
    code: "missing-type",
    message: "No type is written here, and none can be inferred.",
    hint: "Write the type. For any JSON at all, write unknown.",
  }),
  fromGeneratedModule: (): Problem => ({
    code: "missing-type",
    message: "This type comes from the generated module, which is in turn made from it.",
    hint: "Write the type out.",
  }),
  unboundParameter: (type: string): Problem => ({
    code: "unbound-type-parameter",
    message: `${type} depends on a type parameter that nothing fills in, so its JSON is not known.`,
    hint: "Use a concrete type. For a generic controller, serve a subclass: class Users extends Crud<User>.",
  }),
  endless: (): Problem => ({
    code: "endless-type",
    message: "This generic type makes a new type at every level, so no finite schema describes it.",
    hint: "Let it refer to itself with the same type arguments, or end the recursion with unknown.",
  }),
  tooMany: (type: string, limit: number): Problem => ({
    code: "too-many-types",
    message: `${type} leads to more than ${limit.toLocaleString("en")} types, which is more than one use may have.`,
    hint: "Pick the properties that the API has, or declare the value as unknown.",
  }),
  emptied: (isInLibrary: boolean): Problem => ({
    code: "empty-type",
    severity: "warning",
    message: "The type {} declares no property, so whatever this value holds is dropped.",
    hint: isInLibrary
      ? "A library declares this. To keep the content, Omit the property and declare it again as unknown."
      : "Write unknown for any JSON, Record<string, unknown> for any object, or Record<string, never> for an empty one.",
  }),
  hiddenByToJson: (type: string, names: readonly string[]): Problem => ({
    code: "hidden-by-tojson",
    severity: "warning",
    message: `The toJSON of ${type} holds back ${names.join(", ")}, which the response's type declares. What it holds back is never sent.`,
    hint: "Declare what toJSON returns: leave the property out of the type, or tag it @ignore.",
  }),
  excludedButDeclared: (type: string, names: readonly string[]): Problem => ({
    code: "excluded-but-sent",
    severity: "warning",
    message: `${type} excludes ${names.join(", ")}, but the response is declared as another type, under which that is sent.`,
    hint: `Declare the response with ${type}, or leave the property out of the declared type.`,
  }),
  notData: (type: string, what: string): Problem => ({
    code: "unsupported-type",
    message: `${type} is ${what}, which JSON cannot hold.`,
    hint: `Leave it out with @ignore, or ${converterHint}.`,
  }),
  notAwaited: (type: string): Problem => ({
    code: "unsupported-type",
    message: `${type} is inside a value, where nothing waits for it.`,
    hint: "Await it in the handler. Only a handler's whole result may be a promise or a stream.",
  }),
  handlerOnly: (type: string): Problem => ({
    code: "unsupported-type",
    message: `${type} is inside a value, where it means nothing.`,
    hint: "A Reply is a handler's whole result, and a Context is a parameter of its own.",
  }),
  twoLabelings: (type: string): Problem => ({
    code: "unsupported-type",
    message: `${type} is one array with two sets of labels.`,
    hint: "Keep one of them. To join two tuples, spread them: [...First, ...Second].",
  }),
  innerRest: (type: string): Problem => ({
    code: "unsupported-type",
    message: `${type} stays an array, and a schema cannot describe elements after a rest.`,
    hint: "Label the elements so that it travels as an object, or move the rest to the end.",
  }),
  concealed: (tag: string): Problem => ({
    code: "invalid-tag",
    message: `This type is tagged @${tag}, but here it is not a property that could be left out.`,
    hint: `Put @${tag} on the property that holds it.`,
  }),
  misplacedFile: (): Problem => ({
    code: "unsupported-type",
    message: "A file cannot travel in JSON.",
    hint: "Make it a property of the handler's form parameter, or use Uint8Array for base64.",
  }),
  duplicateName: (name: string, first: string, second: string): Problem => ({
    code: "duplicate-name",
    message:
      first === second
        ? `Two elements are both called ${quote(name)} in JSON, so one would overwrite the other.`
        : `${first} and ${second} are both called ${quote(name)} in JSON, so one would overwrite the other.`,
    hint: "Rename one, or give it another wire name with /** @name other */. To send a tuple twice, nest it: [from: Trip, to: Trip].",
  }),
  ambiguousValues: (first: string, second: string, areTuples: boolean): Problem => ({
    code: "ambiguous-union",
    message: areTuples
      ? `${first} and ${second} can be the same array at run time, where labels do not exist, so the right names cannot be chosen.`
      : `${first} and ${second} can look the same at run time, but are written differently, so the right JSON cannot be chosen.`,
    hint: areTuples
      ? 'Add a literal element that tells them apart, such as [kind: "trip", ...Trip].'
      : 'Add a literal that tells them apart, such as kind: "trip".',
  }),
  ambiguousWire: (clash: string): Problem => ({
    code: "ambiguous-union",
    message: `${clash}, so the handler's value cannot be chosen.`,
    hint: 'Accept only one of them in a request, or add a literal that tells them apart, such as kind: "trip".',
  }),
  untestedConverter: (converter: string): Problem => ({
    code: "ambiguous-union",
    message: `The converter ${converter} is for one branch of a union, and nothing tells its values from the others.`,
    hint: "Give it a test, such as is: (value) => value instanceof Money.",
  }),
  unreadable: (reason: string, hasConverter: boolean): Problem => ({
    code: "unreadable-type",
    message: `A request cannot hold this type: ${reason}.`,
    hint: hasConverter ? "Add read to the converter." : `Take plain data in the request, or ${converterHint}.`,
  }),
  duplicateConverter: (first: string, second: string): Problem => ({
    code: "invalid-converter",
    message: `The converters ${first} and ${second} are for the same type.`,
    hint: "Keep one. To convert a type in two ways, give each use an alias of its own.",
  }),
  vagueConverter: (name: string): Problem => ({
    code: "invalid-converter",
    message: `The converter ${name} does not say which type it is for.`,
    hint: "Write both type arguments: defineConverter<Money, string>({ … }).",
  }),
  noConverters: (): Problem => ({
    code: "invalid-converter",
    message: "The converters module exports no converter.",
    hint: "Export what defineConverter returns, or remove the converters setting.",
  }),
  invalidSchema: (name: string, tag: string, fault: "hidden" | "generic"): Problem => ({
    code: "invalid-schema",
    message: `${name} is tagged @${tag}, but ${fault === "hidden" ? "is not exported" : "has type parameters"}.`,
    hint:
      fault === "hidden"
        ? "Export it."
        : `Tag an instance of it: /** @${tag} */ export type Trip${name} = ${name}<Trip>.`,
  }),
  misplacedSchema: (tag: string): Problem => ({
    code: "invalid-schema",
    // Other tools have a @webhook tag too.
    severity: tag === "schema" ? "error" : "warning",
    message: `@${tag} has no effect here.`,
    hint: "Put it on an exported type alias, interface, class or enum.",
  }),
  duplicateSchema: (name: string): Problem => ({
    code: "invalid-schema",
    message: `Two types that are tagged @schema are both called ${name}.`,
    hint: "Rename one, or add @name with another name to its comment.",
  }),
};

/** A problem with a property that a library declares, where no tag can be added and no type be written. */
export function inLibrary(problem: Problem): Problem {
  if (!["unsupported-type", "missing-type", "duplicate-name", "endless-type"].includes(problem.code)) return problem;
  return { ...problem, hint: `A library declares this. Leave it out with Omit or Pick, or ${converterHint}.` };
}
