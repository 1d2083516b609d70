import type { Ajv, ErrorObject, ValidateFunction } from 'ajv';
import { limitRegex } from '#main/conversations/regex-limit';
import { isRecord } from '#shared/documents/fields';
import { LIMITS } from '#shared/limits';
import { messageOf, Refusal } from '#shared/problems/refusal';
import { readJson } from '#shared/values/read-json';
import { writeJson } from '#shared/values/write-json';

const MOST_FAULTS = 10;

/** Gives what is wrong with a reply; nothing if it is JSON that fits. */
export type ReplyCheck = (reply: string) => string[];

/** Draft 7, unless `$schema` names a later one. A strict schema may have no unknown keyword, which would check nothing. */
export async function compileSchema(
  schema: unknown,
  { isStrict }: { readonly isStrict: boolean },
): Promise<ReplyCheck> {
  const plain = withRoundedNumbers(schema);
  if (!isRecord(plain))
    throw new Refusal('invalid', 'A JSON Schema is an object, such as {"type": "object"}.');
  const { $schema: draft, $async, ...rules } = plain;
  const Validator = await validatorFor(String(draft));
  const options = { allErrors: true, strict: false, strictSchema: isStrict, validateFormats: false };
  let fits: ValidateFunction;
  try {
    fits = new Validator(options).compile(rules);
    // The first run compiles the code, which must not count against the time limit.
    fits(null);
  } catch (error) {
    throw new Refusal('invalid', `The JSON Schema cannot be used: ${messageOf(error)}. Mend it.`);
  }

  return (reply) => {
    const { value, fault } = readJson(reply);
    if (fault) return [reply.trim() === '' ? 'the reply is empty' : 'the reply is not JSON'];
    const data = withRoundedNumbers(value);
    const outcome = limitRegex(() => fits(data));
    if (outcome) return outcome.result ? [] : (fits.errors ?? []).slice(0, MOST_FAULTS).map(describe);
    throw new Refusal(
      'invalid',
      `The JSON Schema took longer than the limit of ${LIMITS.regexMs} ms. Simplify its patterns.`,
    );
  };
}

/** Our readers keep `1.0` and long integers exact, in forms that a validator does not take for numbers. */
export function withRoundedNumbers(data: unknown): unknown {
  return JSON.parse(writeJson(data));
}

async function validatorFor(draft: string): Promise<typeof Ajv> {
  if (draft.includes('2020-12')) return (await import('ajv/dist/2020.js')).Ajv2020;
  if (draft.includes('2019-09')) return (await import('ajv/dist/2019.js')).Ajv2019;
  return (await import('ajv')).Ajv;
}

function describe({ instancePath, message = 'does not fit', params }: ErrorObject): string {
  const detail: unknown = params.additionalProperty ?? params.allowedValues ?? params.allowedValue;
  return `${instancePath || 'the reply'} ${message}${detail === undefined ? '' : `: ${JSON.stringify(detail)}`}`;
}
