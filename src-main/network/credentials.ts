// What looks like a credential, by its name or its shape. A recording goes into the project, and from there into git.
import { percentDecode } from '#main/engine/http/percent-encoding';
import { isList, isMap, type Value } from '#shared/values/value';

const NAME =
  /(token|secret|password|passwd|passphrase|pwd|authorization|credentials?|cookies?|signature|jwt|sessionid|(api|access|secret|private|subscription|auth)key)$/;
/** As fields of JSON, these are mostly plain data. */
const NAME_IN_TRANSIT = /^(x?(key|auth|session)|appid|sig|sid)$/;
const SHAPES =
  /(?<=\b(?:Bearer|Basic) )[\w.+/=-]{16,}|(?<![\w-])(?:eyJ[\w-]+\.[\w-]+\.[\w-]*|sk-[\w-]{20,}|gh[pousr]_\w{30,}|AKIA[A-Z\d]{16})/g;
const PAIR = /(?<=^|[?&;#\s])([\w.%[\]-]{1,100})=([^&#\s"'<]+)/g;
/** A field of JSON that stands inside other text, and an element of XML. */
const LABELLED = /("([\w.-]{1,100})" ?: ?"|<([\w:.-]{1,100})>)([^"<]+)/g;
const USER_IN_URL = /(?<=:\/\/)[^\s/?#@]+(?=@)/g;

export function namesCredential(name: string, place: 'json' | 'transit'): boolean {
  const letters = name.toLowerCase().replace(/[^a-z]/g, '');
  return NAME.test(letters) || (place === 'transit' && NAME_IN_TRANSIT.test(letters));
}

/** Gives what is to stand in place of a credential. */
export type Mask = (credential: string) => string;

/** For a URL, a form, markup or prose. */
export function maskText(text: string, mask: Mask): string {
  return text
    .replace(PAIR, (pair, name: string, value: string) =>
      namesCredential(percentDecode(name), 'transit') ? `${name}=${mask(value)}` : pair,
    )
    .replace(LABELLED, (whole, label: string, field: string | undefined, tag: string, value: string) =>
      namesCredential(field ?? tag, 'json') ? label + mask(value) : whole,
    )
    .replace(USER_IN_URL, (user) => mask(user))
    .replace(SHAPES, (shape) => mask(shape));
}

/** The shape stays, so that a bot finds every field that it found in the real reply. */
export function maskValue(value: Value, mask: Mask, isCredential = false): Value {
  if (isList(value)) return value.map((item) => maskValue(item, mask, isCredential));
  if (isMap(value)) {
    return new Map(
      [...value].map(([key, item]) => [
        key,
        maskValue(item, mask, isCredential || namesCredential(key, 'json')),
      ]),
    );
  }
  if (typeof value === 'string') return isCredential && value !== '' ? mask(value) : maskText(value, mask);
  return isCredential && (typeof value === 'number' || typeof value === 'bigint')
    ? mask(String(value))
    : value;
}
