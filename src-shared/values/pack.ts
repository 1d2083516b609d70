import { Decimal } from './value';

/**
 * Plain data with Values inside, as JSON text from which `unpack` restores it exactly.
 * It crosses to the window and into `.botbench/`, so the tags are a stored format.
 */
export function pack(data: unknown): string {
  return JSON.stringify(data, (_key, item: unknown) => {
    if (typeof item === 'bigint') return { $: 'integer', value: String(item) };
    if (typeof item !== 'object' || item === null || Array.isArray(item)) return item;
    if (item instanceof Map) {
      // In a list, JSON would turn undefined into null.
      return {
        $: 'map',
        value: [...item].map((entry) => (entry[1] === undefined ? entry.slice(0, 1) : entry)),
      };
    }
    if (item instanceof Decimal) {
      return { $: `decimal${item.bits}`, value: Object.is(item.value, -0) ? '-0' : String(item.value) };
    }
    // A record that happens to have the tag's key must not be mistaken for a tag.
    return Object.hasOwn(item, '$') ? { $: 'record', value: Object.entries(item) } : item;
  });
}

type Tagged =
  | { $: 'integer' | 'decimal32' | 'decimal64'; value: string }
  | { $: 'map' | 'record'; value: [string, unknown][] };

export function unpack(text: string): unknown {
  return JSON.parse(text, (_key, item: unknown) => {
    if (typeof item !== 'object' || item === null || !Object.hasOwn(item, '$')) return item;
    const tagged = item as Tagged;
    switch (tagged.$) {
      case 'integer':
        return BigInt(tagged.value);
      case 'decimal32':
        return new Decimal(Number(tagged.value), 32);
      case 'decimal64':
        return new Decimal(Number(tagged.value));
      case 'map':
        return new Map(tagged.value);
      case 'record':
        return Object.fromEntries(tagged.value);
    }
  });
}
