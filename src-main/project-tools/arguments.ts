import type { ValidateFunction } from 'ajv';
import { messageOf, Refusal } from '#shared/problems/refusal';
import type { Arguments, ProjectTool } from './tool';

const validators = new WeakMap<object, ValidateFunction>();

/** With defaults filled in. Templates and queries give only texts, so `"3"` passes for a number. */
export async function checkArguments(
  { name, parameters }: Pick<ProjectTool, 'name' | 'parameters'>,
  given: Arguments,
): Promise<Arguments> {
  const validate = validators.get(parameters) ?? (await compile(name, parameters));
  validators.set(parameters, validate);
  const input = structuredClone(given);
  if (validate(input)) return input;
  const faults = (validate.errors ?? []).map(({ instancePath, message, params }) => {
    const detail: unknown = params.additionalProperty ?? params.allowedValues;
    const subject = instancePath === '' ? 'they' : `"${instancePath.slice(1)}"`;
    return `${subject} ${message}${detail === undefined ? '' : ` (${JSON.stringify(detail)})`}`;
  });
  throw new Refusal('invalid', `The arguments of ${name} do not fit: ${faults.join('; ')}.`);
}

async function compile(name: string, { $schema, ...schema }: Arguments): Promise<ValidateFunction> {
  const { Ajv } = await import('ajv');
  const lenient = { strict: false, validateFormats: false, coerceTypes: true, useDefaults: true };
  try {
    return new Ajv({ ...lenient, allErrors: true }).compile(schema);
  } catch (error) {
    throw new Refusal('failed', `The "parameters" of ${name} are no JSON Schema: ${messageOf(error)}.`);
  }
}
