import { approvalFaults } from '#main/checks/approvals';
import { ALIASES, isRecord } from '#shared/documents/fields';
import { KINDS, type Document, type Kind } from '#shared/documents/kinds';
import { validate } from '#shared/documents/validate';
import { Refusal } from '#shared/problems/refusal';
import type { JsonPath } from '#shared/problems/source';
import { readJson } from '#shared/values/read-json';
import type { Value } from '#shared/values/value';
import { writeJson } from '#shared/values/write-json';

const USUAL_NAMES = new Map<string, string>(
  Object.entries(ALIASES).flatMap(([name, aliases]) => aliases.map((alias) => [alias, name] as const)),
);

/** Refuses a document of the wrong shape, or with a field that the server does not know. */
export function requireStorable(kind: Kind, content: Value): void {
  const sent = readJson(writeJson(content)).value;
  const { value, findings } = validate(KINDS[kind].schema, sent, { file: '', path: [] });
  // A rule set's conditions and strategies are plain texts to the store, and are read only at deployment.
  const faults = findings.filter(
    ({ source: { path } }) => !(kind === 'rules' && path.some(isReadAtDeployment)),
  );
  if (value !== undefined) faults.push(...approvalFaults({ kind, file: '', content: value } as Document));
  if (faults.length > 0) throw new Refusal('invalid', faults.map(({ message }) => message).join(' '));

  const unknown = value === undefined || kind === 'snippet' ? undefined : firstDropped(sent, value, []);
  if (unknown)
    throw new Refusal(
      'invalid',
      `The field ${unknown.join('.')} is unknown. Remove it, or correct its name.`,
    );
}

function isReadAtDeployment(key: string | number): boolean {
  return key === 'type' || key === 'configs' || key === 'executionStrategy';
}

/** A schema drops just the fields that it does not know. */
function firstDropped(sent: unknown, read: unknown, path: JsonPath): JsonPath | undefined {
  if (Array.isArray(sent) && Array.isArray(read)) {
    return sent.map((item, at) => firstDropped(item, read[at], [...path, at])).find(Boolean);
  }
  if (!isRecord(sent) || !isRecord(read)) return undefined;
  for (const [key, item] of Object.entries(sent)) {
    const name = Object.hasOwn(read, key) ? key : (USUAL_NAMES.get(key) ?? key);
    const dropped =
      item !== null && !Object.hasOwn(read, name)
        ? [...path, key]
        : firstDropped(item, read[name], [...path, key]);
    if (dropped) return dropped;
  }
  return undefined;
}
