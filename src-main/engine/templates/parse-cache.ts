import { parseTemplate, type Parsed } from './syntax/parse';

/** In characters. What users type can be rendered too, so there is no end to the texts that come by. */
const CAPACITY = 2_000_000;
const WEIGHT_OF_ENTRY = 100;
/** A quoted text stays one node however long it is, and compiled dialogues keep whole tables in such texts. */
const QUOTED_CHARACTERS_PER_WEIGHT = 16;

/** Parses a text once for as long as there is room. When there is none, it starts afresh. */
export function cachingParser(options: { readonly embedded: boolean }): (text: string) => Parsed {
  const known = new Map<string, Parsed>();
  let weight = 0;
  return (text) => {
    let parsed = known.get(text);
    if (parsed) return parsed;
    parsed = parseTemplate(text, options);
    const own = weightOf(text);
    if (own > CAPACITY) return parsed;
    if (weight > CAPACITY) {
      known.clear();
      weight = 0;
    }
    known.set(text, parsed);
    weight += own + WEIGHT_OF_ENTRY;
    return parsed;
  };
}

function weightOf(text: string): number {
  const unquoted = text.replace(/'[^']*'/g, '').length;
  return unquoted + (text.length - unquoted) / QUOTED_CHARACTERS_PER_WEIGHT;
}
