import { SECRET_MASK } from '#shared/conversation/actions';
import type { TurnFields } from '#shared/conversation/memory';
import { inside, type Source } from '#shared/problems/source';
import { isList, isMap, type Value } from '#shared/values/value';
import type { Turn } from '../turn/turn';
import { DEFAULT_TENANT } from '../world';

const INPUT_RECORDS: readonly string[] = ['input:initial', 'input:normalized'];
const SHORTEST_LOOSE_MATCH = 4;

/** The server does not look inside items and quick replies that are already part of the reply. */
const UNMASKED = /^(output|quickReplies)/;

/** Moves a text from the turn into the vault, and gives the reference that stands for it. */
export function vault(turn: Turn, name: string, secret: string, source: Source): string {
  const tenantId = turn.property('tenantId')?.value;
  const tenant = typeof tenantId === 'string' ? tenantId : DEFAULT_TENANT;
  const key = `${turn.participants.agentId}.${name}`;
  turn.world.storeSecret({ tenant, key }, secret);
  turn.warn(
    inside(source, 'scope'),
    `All users of this agent share one place in the vault for "${name}". ` +
      "On the server, one user's request can carry another's secret.",
  );
  if (secret !== '') scrub(turn, secret);
  return `\${vault:${tenant === DEFAULT_TENANT ? key : `${tenant}/${key}`}}`;
}

function scrub(turn: Turn, secret: string): void {
  const { records, fields } = turn.current;
  const replace = (value: Value, write: (masked: Value) => void): void => {
    const masked = mask(value, secret);
    if (masked !== value) write(masked);
  };

  for (const [key, entry] of turn.context) {
    replace(entry.value, (value) => turn.setContext(key, { ...entry, value }));
  }
  for (const [key, value] of records) {
    if (INPUT_RECORDS.includes(key) || UNMASKED.test(key)) continue;
    replace(value, (masked) => turn.setRecord(key, masked));
  }
  for (const [key, value] of Object.entries(fields) as [keyof TurnFields, Value][]) {
    // Masking changes texts only, so the field keeps its type.
    if (!UNMASKED.test(key)) replace(value, (masked) => turn.setField(key, masked as never));
  }
  for (const key of INPUT_RECORDS) {
    const input = records.get(key);
    if (typeof input !== 'string' || !givesAway(input, secret)) continue;
    turn.setRecord(key, SECRET_MASK);
    turn.setField('input', SECRET_MASK);
  }
}

/** A normalizer or a template may have changed the punctuation, so letters and digits are compared too. */
function givesAway(input: string, secret: string): boolean {
  const [typed, hidden] = [lettersAndDigits(input), lettersAndDigits(secret)];
  const holds = (whole: string, part: string): boolean =>
    part.length >= SHORTEST_LOOSE_MATCH && whole.includes(part);
  return input.includes(secret) || holds(typed, hidden) || holds(hidden, typed);
}

function lettersAndDigits(text: string): string {
  return text.replace(/[^\p{L}\p{Nd}]/gu, '');
}

/** The very same value if the secret is not in it. Keys are left alone. */
function mask(value: Value, secret: string): Value {
  if (typeof value === 'string') return value.replaceAll(secret, SECRET_MASK);
  if (isList(value)) {
    const items = value.map((item) => mask(item, secret));
    return items.every((item, at) => item === value[at]) ? value : items;
  }
  if (!isMap(value)) return value;
  const entries = [...value].map(([key, item]) => [key, mask(item, secret)] as const);
  return entries.every(([key, item]) => item === value.get(key)) ? value : new Map(entries);
}
