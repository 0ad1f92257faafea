// https://docs.nestjs.com/techniques/mongodb
import type { LibraryDecorator } from "../../../decorator-calls.js";
import { booleanOf, entriesOf, isAbsent, itemsOf, optionOf } from "../../../values/value.js";
import type { Library, Said } from "./library.js";

/** A path that is neither required nor has a default may be absent or null, as Mongoose's own inferred types say. */
function saidBy({ args: [options] }: LibraryDecorator): Said {
  // `required: [true, "message"]` has the flag first.
  const isRequired = booleanOf(itemsOf(optionOf(options, "required"))[0]) === true;
  const isFilled = isRequired || !isAbsent(entriesOf(options).get("default"));
  return { unloaded: !isFilled || booleanOf(optionOf(options, "select")) === false, storedNull: !isFilled };
}

export const mongoose: Library = {
  packages: ["@nestjs/mongoose", "@typegoose/typegoose"],
  applies: () => true,
  ofProperty: ({ decorators }) => decorators.filter(({ name }) => /^[Pp]rop$/.test(name)).map(saidBy),
};
