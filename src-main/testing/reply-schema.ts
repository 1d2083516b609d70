import { Ajv, type ErrorObject, type ValidateFunction } from 'ajv';
import { Ajv2019 } from 'ajv/dist/2019.js';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { limitRegex } from '#main/conversations/regex-limit';
import { isRecord } from '#shared/documents/fields';
import { LIMITS } from '#shared/limits';
import { messageOf, Refusal } from '#shared/problems/refusal';
import { readJson } from '#shared/values/read-json';

const MOST_FAULTS = 10;

/** Gives what is wrong with a reply; nothing if it is JSON that fits. */
export type ReplyCheck = (reply: string) => string[];

/** Draft 7, unless `$schema` names a later one. A strict schema may have no unknown keyword, which would check nothing. */
export function compileSchema(schema: unknown, { isStrict }: { readonly isStrict: boolean }): ReplyCheck {
  if (!isRecord(schema))
    throw new Refusal('invalid', 'A JSON Schema is an object, such as {"type": "object"}.');
  const { $schema: draft, $async, ...rules } = schema;
  const Validator = /2020-12/.test(String(draft)) ? Ajv2020 : /2019-09/.test(String(draft)) ? Ajv2019 : Ajv;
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
    const outcome = limitRegex(() => fits(value));
    if (outcome) return outcome.result ? [] : (fits.errors ?? []).slice(0, MOST_FAULTS).map(describe);
    throw new Refusal(
      'invalid',
      `The JSON Schema took longer than the limit of ${LIMITS.regexMs} ms. Simplify its patterns.`,
    );
  };
}

function describe({ instancePath, message = 'does not fit', params }: ErrorObject): string {
  const detail: unknown = params.additionalProperty ?? params.allowedValues ?? params.allowedValue;
  return `${instancePath || 'the reply'} ${message}${detail === undefined ? '' : `: ${JSON.stringify(detail)}`}`;
}
