import { isInt32, isInteger, type Integer } from '#shared/values/value';
import type { Datum } from '../datum';
import { fail, type Rendering, type Scope } from '../rendering';

interface Types {
  text: string;
  /** 32 bits, as Java's indexes are. */
  int: number;
  whole: Integer;
  any: Datum;
}

type Type = keyof Types;
type Arguments<Signature extends readonly Type[]> = { [At in keyof Signature]: Types[Signature[At]] };

export interface Call {
  readonly rendering: Rendering;
  readonly scope: Scope;
}

/** One overload. `run` gives undefined for not found. */
export interface Method<Base> {
  readonly signature: readonly Type[];
  /** Takes any number of further arguments. */
  readonly variadic: boolean;
  run(base: Base, args: readonly Datum[], call: Call): Datum | undefined;
}

export type Members<Base> = ReadonlyMap<string, readonly Method<Base>[]>;

const FITS: Record<Type, (datum: Datum) => boolean> = {
  text: (datum) => typeof datum === 'string',
  int: isInt32,
  whole: isLong,
  any: () => true,
};

/** A whole number that Java can calculate with. */
export function isLong(datum: Datum): datum is Integer {
  return isInteger(datum) && (typeof datum === 'number' || BigInt.asIntN(64, datum) === datum);
}

/** The two ways to define a method of one kind of data. */
export function methodsOf<Base>(): {
  method<const Signature extends readonly Type[]>(
    signature: Signature,
    run: (base: Base, args: Arguments<Signature>, call: Call) => Datum | undefined,
  ): Method<Base>;
  variadic<const Signature extends readonly Type[]>(
    signature: Signature,
    run: (base: Base, args: [...Arguments<Signature>, ...Datum[]], call: Call) => Datum | undefined,
  ): Method<Base>;
} {
  // `invoke` checks the arguments against the signature.
  type Run = Method<Base>['run'];
  return {
    method: (signature, run) => ({ signature, variadic: false, run: run as unknown as Run }),
    variadic: (signature, run) => ({ signature, variadic: true, run: run as unknown as Run }),
  };
}

/** A key holds the names of a member, with spaces between; a list holds overloads. */
export function members<Base>(table: Record<string, Method<Base> | Method<Base>[]>): Members<Base> {
  return new Map(
    Object.entries(table).flatMap(([names, methods]) =>
      names.split(' ').map((name) => [name, [methods].flat()]),
    ),
  );
}

export function takes(method: Method<never>, count: number): boolean {
  return method.variadic ? count >= method.signature.length : count === method.signature.length;
}

/** Runs the first overload that fits. Null fits every type, and then fails as it does in Java. */
export function invoke<Base>(
  overloads: readonly Method<Base>[],
  base: Base,
  args: readonly Datum[],
  call: Call,
): Datum | undefined {
  for (const method of overloads) {
    const { signature } = method;
    if (!takes(method, args.length)) continue;
    if (!signature.every((type, at) => args[at] === null || FITS[type](args[at] ?? null))) continue;
    if (signature.some((type, at) => type !== 'any' && args[at] === null)) failOnNull();
    return method.run(base, args, call);
  }
  return undefined;
}

export function failOnNull(): never {
  return fail('An argument is null. Give it a default with ?:.');
}
