import { parseTemplate, type Parsed } from './syntax/parse';

/** In characters. What users type can be rendered too, so there is no end to the texts that come by. */
const CAPACITY = 2_000_000;
const WEIGHT_OF_ENTRY = 100;

/** Parses a text once for as long as there is room. When there is none, it starts afresh. */
export function cachingParser(options: { readonly embedded: boolean }): (text: string) => Parsed {
  const known = new Map<string, Parsed>();
  let weight = 0;
  return (text) => {
    let parsed = known.get(text);
    if (parsed) return parsed;
    parsed = parseTemplate(text, options);
    if (text.length > CAPACITY) return parsed;
    if (weight > CAPACITY) {
      known.clear();
      weight = 0;
    }
    known.set(text, parsed);
    weight += text.length + WEIGHT_OF_ENTRY;
    return parsed;
  };
}
