import {
  areSame,
  isAbsent,
  isTruthy,
  isObject,
  type Missing,
  printDatum,
  toPlainValue,
  type Datum,
  type JavaObject,
} from '../datum';
import { checkLength } from '../rendering';
import { members, methodsOf } from './method';

/** Operators whose right side is evaluated only if it is needed. */
export const SHORT_CUTS = new Map<string, (left: Datum, right: () => Datum) => Datum | undefined>([
  ['?:', orElse],
  [':', orElse],
  ['?', ifTruthy],
  ['ifTruthy', ifTruthy],
  ['&&', (left, right) => (left === null ? undefined : isTruthy(left) && isTruthy(right()))],
  ['||', (left, right) => (left === null ? undefined : isTruthy(left) || isTruthy(right()))],
]);

const { method } = methodsOf<Datum>();

export const COMMON_MEMBERS = members<Datum>({
  or: method(['any'], (left, [right]) => orElse(left, () => right)),
  orEmpty: method([], (base) => (isAbsent(base) ? [] : base)),
  '== eq is': method(['any'], (left, [right]) => (left === null ? undefined : areSame(left, right))),
  equals: method(['any'], (left, [right]) => (isAbsent(left) ? undefined : areSame(left, right))),
  'this raw safe': method([], (base) => base ?? undefined),
  toString: method([], (base, _, { rendering }) => (isAbsent(base) ? undefined : rendering.print(base))),
});

const { method: onMissing } = methodsOf<Missing>();

/** On the server, "not found" is an object, and these getters of it answer to templates. */
export const MISSING_MEMBERS = members<Missing>({
  'name getName': onMissing([], (missing, _, { rendering }) => {
    const { path, part } = missing;
    rendering.warn(
      path,
      () =>
        `There is no ${part.name}, and below what is missing the key name gives the text "${part.name}", which ?: does not replace. Write get('name') in place of name.`,
    );
    return { kind: 'optional', content: part.name };
  }),
  'base getBase': onMissing([], ({ owner }) => ({ kind: 'optional', content: toPlainValue(owner) })),
  'params getParams': onMissing([], ({ part }) =>
    part.args.map((argument) => (argument.kind === 'path' ? argument.text : printDatum(argument.value))),
  ),
});

type Builder = JavaObject<'builder'>;
const { method: onBuilder } = methodsOf<Builder>();

export const BUILDER_MEMBERS = members<Builder>({
  'append +': onBuilder(['any'], (builder, [more], { rendering }) => {
    builder.content += rendering.print(more);
    checkLength(builder.content.length);
    return builder;
  }),
  length: onBuilder([], ({ content }) => content.length),
  'isEmpty empty': onBuilder([], ({ content }) => content === ''),
});

function orElse(left: Datum, right: () => Datum): Datum {
  const isEmpty = isAbsent(left) || (isObject(left) && left.kind === 'optional' && left.content === null);
  return isEmpty ? right() : left;
}

function ifTruthy(left: Datum, right: () => Datum): Datum | undefined {
  return isTruthy(left) ? right() : undefined;
}
