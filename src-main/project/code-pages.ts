// Which legacy code page a text is in.
import { analyse } from 'chardet';
import iconv from 'iconv-lite';

const SAMPLE_BYTES = 64 * 1024;
const WESTERN = 'windows-1252';
/** chardet knows neither "CSV (Macintosh)" nor "CSV (MS-DOS)" of Excel, and needs a long text for the others. */
const LATIN = [WESTERN, 'iso-8859-15', 'macintosh', 'cp850', 'windows-1250'];
/** What a wrong Latin code page makes of a letter. Each matches one character beyond ASCII. */
const MISREAD = new RegExp(
  [
    /[\ufffd\x80-\x9fƒˆ˜‡¤¦¨¬¯¸\u2500-\u25a0]/,
    /(?<=\p{Ll})(?![A-Z])\p{Lu}/u,
    /(?<=\p{L})[^\0-\x7f\p{L}’‘´–—…·\u00a0\u00ad](?=\p{L})/u,
    /(?<=\p{L})[‚„](?!\p{L})/u,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gu',
);

/** Undefined for a Unicode encoding, and for a name that is unknown. */
export function codePageCalled(declared = ''): string | undefined {
  const name = declared.toLowerCase();
  if (/^(iso-?8859-1|latin-?1|(us-)?ascii)$/.test(name)) return WESTERN;
  return !/^(utf|ucs)/.test(name) && iconv.encodingExists(name) ? name : undefined;
}

/** Keeps a byte order mark. The library's Mac Roman is from before Apple put the euro in the place of ¤. */
export function decodeAs(encoding: string, bytes: Buffer): string {
  const text = iconv.decode(bytes, encoding, { stripBOM: false });
  return /^mac(intosh|roman)?$/.test(encoding) ? text.replaceAll('¤', '€') : text;
}

export function guessCodePage(bytes: Buffer): string {
  // The field names of a document would outvote its few texts, so only the texts are judged.
  const texts = bytes
    .toString('latin1')
    .split(/["\r\n]/)
    .filter((part) => /[\x80-\xff]/.test(part))
    .join(' ')
    .slice(0, SAMPLE_BYTES);
  const sample = Buffer.from(texts, 'latin1');
  const hasForeignScript = /[\x80-\xff]{4}/.test(texts);
  const likely = hasForeignScript || texts.length >= 200 ? byStatistics(sample) : WESTERN;
  if (hasForeignScript) return likely;
  const misreadIn = (encoding: string): number => decodeAs(encoding, sample).match(MISREAD)?.length ?? 0;
  return LATIN.reduce((best, other) => (misreadIn(other) < misreadIn(best) ? other : best), likely);
}

function byStatistics(sample: Buffer): string {
  const best = analyse(sample)
    .map(({ name }) => name.toLowerCase())
    .find((name) => !/^(utf|ascii)/.test(name) && iconv.encodingExists(name));
  return best === undefined || best === 'iso-8859-1' ? WESTERN : best;
}
