import { ts } from "ts-morph";
import { memberOf } from "./members.js";
import { isReliable, perhaps, textOf, truthOf, type Run } from "./run.js";
import {
  constant,
  deferred,
  either,
  is,
  opaque,
  optionsOf,
  settled,
  sourceOf,
  type Held,
  type Scope,
} from "./values.js";

const { SyntaxKind } = ts;
const settings = "process.env";

/** The value of a binary expression, which for an assignment is the value to assign. */
export function binary(run: Run, node: ts.BinaryExpression, scope: Scope): Held {
  const { kind } = node.operatorToken;
  if (kind === SyntaxKind.EqualsToken) return run.evaluate(node.right, scope);
  const left = run.evaluate(node.left, scope);
  const right = (): Held => run.evaluate(node.right, scope);
  switch (kind) {
    case SyntaxKind.AmpersandAmpersandToken: {
      const truth = truthOf(run, left);
      if (truth !== undefined) return truth ? right() : left;
      return either([opaque(), perhaps(run, right)]);
    }
    case SyntaxKind.BarBarToken:
    case SyntaxKind.BarBarEqualsToken:
      return withFallback(run, left, right, (value) => !value);
    case SyntaxKind.QuestionQuestionToken:
    case SyntaxKind.QuestionQuestionEqualsToken:
      return withFallback(run, left, right, (value) => value == null);
    case SyntaxKind.CommaToken:
      return right();
    case SyntaxKind.PlusToken:
    case SyntaxKind.PlusEqualsToken:
      return joined(run, [left, right()], true);
    case SyntaxKind.EqualsEqualsEqualsToken:
    case SyntaxKind.ExclamationEqualsEqualsToken: {
      const other = right();
      const isKnown = is(left, "constant") && is(other, "constant") && isReliable(run, left) && isReliable(run, other);
      if (!isKnown) return opaque();
      return constant((left.value.is === other.value.is) === (kind === SyntaxKind.EqualsEqualsEqualsToken));
    }
    case SyntaxKind.InKeyword: {
      // `"tag" in req.query` asks for a parameter as much as `req.query.tag` does.
      const holder = right();
      if (is(left, "constant") && is(holder, "native")) memberOf(run, holder, String(left.value.is));
      return opaque();
    }
    default:
      right();
      return opaque();
  }
}

function withFallback(run: Run, first: Held, fallback: () => Held, isMissing: (value: unknown) => boolean): Held {
  const options = optionsOf(first);
  const present = options.filter((option) => !is(option, "constant") || !isMissing(option.value.is));
  const isKnown = (option: Held): boolean =>
    (is(option, "constant") || truthOf(run, option) === true) && isReliable(run, option);
  if (present.length === options.length && options.every(isKnown)) return first;
  const [only] = options;
  if (only && present.length === 0 && isKnown(only)) return fallback();
  return either([...present, perhaps(run, fallback)]);
}

/** Text that is put together. A sum is that only if it has a string in it. */
export function joined(run: Run, parts: readonly Held[], isSum = false): Held {
  const join = (): Held => {
    if (isSum && !parts.some((part) => /\D|^$/.test(usualText(run, part)?.text ?? "0"))) return opaque();
    const texts = parts.map((part) => usualText(run, part));
    if (!texts.every((text) => text !== undefined)) return opaque();
    const whole = constant(texts.map(({ text }) => text).join(""));
    return texts.some(({ isDefault }) => isDefault) ? either([opaque({ source: [settings] }), whole]) : whole;
  };
  // Most text is a message, and its parts' types are never needed.
  return parts.every((part) => is(part, "constant")) ? join() : deferred(join);
}

/** A value's text, which for `process.env.PREFIX ?? "/api"` is the default. */
export function usualText(run: Run, held: Held): { text: string; isDefault: boolean } | undefined {
  const options = settled(held);
  const others = options.filter((option) => !sourceOf(option)?.startsWith(settings));
  const text = others.length > 0 ? textOf(run.checker, either(others)) : undefined;
  if (text !== undefined) return { text, isDefault: others.length < options.length };
  // As in `config.basePath || ""`: a prefix that may be empty belongs to the server's address.
  const mayBeEmpty = options.some((option) => is(option, "constant") && option.value.is === "");
  return mayBeEmpty && options.some((option) => is(option, "opaque")) ? { text: "", isDefault: true } : undefined;
}
