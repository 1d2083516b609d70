// Thymeleaf's utility objects, said with what Qute has.
import { literal, Untranslatable, type Expression } from '../syntax/tree';
import { asText, build, fill } from './build';
import { isCoreUtility, traitsOf } from './traits';

/** By name and number of arguments. Those of `#strings` take any value as its text. */
const PATTERNS = new Map(
  Object.entries({
    'strings.toString/1': 'a',
    'strings.toUpperCase/1': 'a.toUpperCase()',
    'strings.toLowerCase/1': 'a.toLowerCase()',
    'strings.trim/1': 'a.trim()',
    'strings.length/1': 'a.length()',
    'strings.substring/2': 'a.substring(b)',
    'strings.substring/3': 'a.substring(b, c)',
    'strings.replace/3': 'a.replace(b, c)',
    'strings.repeat/2': 'a.repeat(b)',
    'strings.contains/2': 'a.contains(b)',
    'strings.containsIgnoreCase/2': 'a.toLowerCase().contains(b.toLowerCase())',
    'strings.startsWith/2': 'a.startsWith(b)',
    'strings.endsWith/2': 'a.endsWith(b)',
    'strings.indexOf/2': 'a.indexOf(b)',
    'strings.isEmpty/1': "(a ?: '').trim().isEmpty",
    'strings.equals/2': 'a == b',
    'strings.equalsIgnoreCase/2': 'a.equalsIgnoreCase(b) ?: false',
    'strings.append/2': 'a.concat(b)',
    'strings.prepend/2': 'b.concat(a)',
    'strings.substringBefore/2': 'a.contains(b) ? a.substring(0, a.indexOf(b)) : null',
    'strings.substringAfter/2': 'a.contains(b) ? a.substring(a.indexOf(b) + b.length()) : null',
    'strings.capitalize/1': 'a ? #str.concat(a.substring(0, 1).toUpperCase(), a.substring(1)) : null',
    'strings.unCapitalize/1': 'a ? #str.concat(a.substring(0, 1).toLowerCase(), a.substring(1)) : null',
    'strings.abbreviate/2': "a.length() > b ? #str.concat(a.substring(0, b - 3), '...') : a",
    'strings.defaultString/2': 'a.trim() ? a : b',
    'lists.size/1': 'a.size()',
    'lists.isEmpty/1': '!a',
    'lists.contains/2': 'a.contains(b)',
    'sets.size/1': 'a.size()',
    'arrays.length/1': 'a.size()',
    'arrays.isEmpty/1': '!a',
    'maps.size/1': 'a.size()',
    'maps.isEmpty/1': '!a',
    'maps.containsKey/2': 'a.containsKey(b)',
    'maps.containsValue/2': 'a.containsValue(b)',
    'objects.nullSafe/2': 'a ?: b',
    '@java.util.UUID@randomUUID/0': '#uuidUtils.generateUUID()',
    '@java.lang.Integer@parseInt/1': '#json.whole(a)',
    '@java.lang.String@valueOf/1': 'a.toString()',
  }),
);

/** Its arguments are lowered already. */
export function lowerUtility(node: Expression<'utility'>): Expression {
  const { name, args } = node;
  if (name === 'strings.concat')
    return build({ kind: 'join', parts: args.map((part) => fill("a ?: ''", part)) });
  if (/^strings\.(array|set)Join$/.test(name)) return build({ ...node, name: 'strings.listJoin' });
  if (name === 'numbers.formatDecimal' || name === 'numbers.formatInteger') return formatNumber(node);
  if (name === 'json.serialize')
    return build({ ...node, args: args.map((value) => fill('a ?: null', value)) });
  if (isCoreUtility(name)) return build(node);

  const pattern = PATTERNS.get(`${name}/${args.length}`);
  if (!pattern) throw new Untranslatable(`Qute has nothing like ${name.startsWith('@') ? '' : '#'}${name}`);
  return fill(
    pattern,
    ...args.map((value, at) => (at === 0 && name.startsWith('strings.') ? asText(value) : value)),
  );
}

/** `(number, digits before the point, digits after it)` */
function formatNumber({ name, args: [number, ...rest] }: Expression<'utility'>): Expression {
  const digits = rest.map((count) => (count.kind === 'literal' ? count.value : undefined));
  const [before, after = 0] = digits;
  const expected = name === 'numbers.formatDecimal' ? 2 : 1;
  if (!number || digits.length !== expected || typeof before !== 'number' || typeof after !== 'number') {
    throw new Untranslatable(`Qute has nothing like this form of #${name}`);
  }
  const width = before > 1 ? `0${before + (after > 0 ? after + 1 : 0)}` : '';
  const decimal = traitsOf(number).type === 'decimal' ? 'b' : 'b.doubleValue()';
  return fill(`b != null ? #str.fmt(a, ${decimal}) : null`, literal(`%${width}.${after}f`), number);
}
