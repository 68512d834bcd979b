/** Throws if `value` is not allowed for the option called `name`. Only a `refusal` has a `reason`. */
export type Rule = ((value: unknown, name: string) => void) & { readonly reason?: string };
export type Rules<Options = Record<string, unknown>> = { readonly [Name in keyof Options]-?: Rule };

export function argumentError(Kind: new (message: string) => Error, message: string): Error {
  return Object.assign(new Kind(message), { code: 'RIVULET_INVALID_ARGUMENT' });
}

/** Says what the value is without printing the contents of an object, which may hold secrets. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'bigint') return `${value}n`;
  if (Array.isArray(value)) return 'an array';
  return isObject(value) ? `an object (${value.constructor?.name ?? 'Object'})` : String(value);
}

export function invalid(
  name: string,
  allowed: string,
  value: unknown,
  Kind: new (message: string) => Error = TypeError,
): Error {
  return argumentError(Kind, `${name} must be ${allowed}; received ${describe(value)}`);
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

export function hasMethod(value: unknown, name: PropertyKey): boolean {
  return typeof (value as Record<PropertyKey, unknown> | undefined)?.[name] === 'function';
}

export function rule(allowed: string, test: (value: unknown) => boolean): Rule {
  return (value, name) => {
    if (!test(value)) throw invalid(name, allowed, value);
  };
}

/** For an option that means something elsewhere: it is refused with a reason, and never suggested. */
export function refusal(reason: string): Rule {
  const refuse = (value: unknown, name: string): void => {
    throw invalid(name, reason, value);
  };
  refuse.reason = reason;
  return refuse;
}

export function numberRule(allowed: string, test: (value: number) => boolean): Rule {
  return (value, name) => {
    if (typeof value !== 'number') throw invalid(name, allowed, value);
    if (!test(value)) throw invalid(name, allowed, value, RangeError);
  };
}

export function wholeNumber(min: number): Rule {
  return numberRule(`a whole number from ${min}`, (value) => Number.isInteger(value) && value >= min);
}

export function wholeOrInfinite(min: number, alternatives = ''): Rule {
  return numberRule(
    `a whole number from ${min}, or Infinity${alternatives}`,
    (value) => value >= min && Math.floor(value) === value,
  );
}

export function oneOf(choices: readonly string[], alternatives = ''): Rule {
  return (value, name) => {
    if (choices.includes(value as string)) return;
    const allowed = `one of '${choices.join("', '")}'${alternatives}`;
    throw invalid(name, allowed, value, typeof value === 'string' ? RangeError : TypeError);
  };
}

export const aFunction: Rule = rule('a function', (value) => typeof value === 'function');
export const aBoolean: Rule = rule('true or false', (value) => typeof value === 'boolean');
export const aString: Rule = rule('a string', (value) => typeof value === 'string');
export const aSignal: Rule = rule(
  'an AbortSignal, such as controller.signal',
  (value) => hasMethod(value, 'addEventListener') && 'aborted' in (value as object),
);
export const aDuration: Rule = numberRule('a number of milliseconds from 0', (value) => value >= 0);
export const aPositiveDuration: Rule = numberRule('a number of milliseconds above 0', (value) => value > 0);
export const aPositiveNumber: Rule = numberRule(
  'a finite number above 0',
  (value) => value > 0 && value < Infinity,
);
export const anAmount: Rule = numberRule('a finite number from 0', (value) => value >= 0 && value < Infinity);
