import type { ts } from "ts-morph";
import type { Narrowing } from "../../../../model/constrain.js";
import type { Docs, Json } from "../../../../model/shape.js";
import type { LibraryDecorator } from "../../../decorator-calls.js";
import type { TypeUse } from "../../type-use.js";

/** What decorators say of a property or a class, in the terms of JSDoc as far as it has them. */
export interface Said extends Docs {
  /** The name in JSON, or of the component. */
  readonly name?: string;
  /** The name that the property has by the time it reaches the codec. */
  readonly key?: string;
  /** The type that it has by then. */
  readonly type?: ts.Type;
  readonly rules?: readonly Narrowing[];
  readonly default?: Json;
  /** As `@writeOnly`, and with the next as `@ignore`. */
  readonly unsent?: boolean;
  /** As `@readOnly`. */
  readonly unread?: boolean;
  readonly optional?: boolean;
  readonly nullable?: boolean;
  /** Whether an ORM may not have loaded it. This and the next say nothing of a request. */
  readonly unloaded?: boolean;
  readonly storedNull?: boolean;
  readonly file?: "one" | "many";
}

/** The property that decorators are read for. */
export interface Decorated {
  readonly checker: ts.TypeChecker;
  readonly use: TypeUse;
  readonly key: string;
  readonly declarations: readonly ts.Node[];
  /** Whether its holder is an instance of a class, and not a plain copy that has lost the decorators' work. */
  readonly isInstance: boolean;
  /** The library's decorators on it, a subclass's before its base's. */
  readonly decorators: readonly LibraryDecorator[];
  /** The library's decorators on the class that it is a property of. */
  readonly ofClass: readonly LibraryDecorator[];
}

/** One row of the table of decorators. */
export interface Library {
  readonly packages: readonly string[];
  readonly applies: (use: TypeUse) => boolean;
  /** Called for a property without a decorator too. Where two results disagree, the first holds. */
  readonly ofProperty: (property: Decorated) => readonly Said[];
  readonly ofClass?: (decorators: readonly LibraryDecorator[]) => readonly Said[];
}
