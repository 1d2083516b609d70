// The values that a call takes. A model gives each of them, always, and always as text.
import { listOf, textOf, type Description, type Fields } from './description';
import { freeIdentifier, RESERVED_NAMES } from './names';
import { exampleOf, flatten, typeOf } from './schemas';

export interface Input {
  /** What the API calls it. */
  readonly key: string;
  /** What templates and models call it. */
  readonly name: string;
  readonly type: string;
  readonly isRequired: boolean;
}

/** `json`: it goes into a JSON body. */
type Notation = 'text' | 'json';

export interface Inputs {
  /** `fields` is a Parameter Object, or as much of one as there is. */
  add(fields: Fields, notation?: Notation): Input;
  /** The call's `parameters`. */
  readonly descriptions: Readonly<Record<string, string>>;
}

const LONGEST_EXAMPLE = 300;

export function collectInputs(api: Description): Inputs {
  const taken = new Set(RESERVED_NAMES);
  const descriptions: Record<string, string> = {};
  function add(fields: Fields, notation: Notation = 'text'): Input {
    const [key, schema] = [textOf(fields.name), flatten(api, fields.schema)];
    const name = freeIdentifier(RESERVED_NAMES.includes(key) ? `${key}_value` : key, taken);
    const input = { key, name, type: typeOf(schema), isRequired: fields.required === true };
    const choices = listOf(schema.enum ?? flatten(api, schema.items).enum)
      .map(textOf)
      .filter(Boolean);
    const example = writeExample(fields.example ?? exampleOf(api, fields.schema), notation);
    descriptions[name] = [
      textOf(fields.description) || textOf(schema.description) || key,
      describeType(input.type, schema, notation),
      choices.length > 0 ? `One of: ${choices.join(', ')}` : example && `For example: ${example}`,
      input.isRequired ? '' : 'Optional: an empty text leaves it out',
    ]
      .filter(Boolean)
      .map((sentence) => (/[.!?]$/.test(sentence) ? sentence : `${sentence}.`))
      .join(' ');
    return input;
  }
  return { add, descriptions };
}

function describeType(type: string, schema: Fields, notation: Notation): string {
  const fields = Object.keys(schema.properties ?? {}).join(', ');
  switch (type) {
    case 'integer':
      return 'A whole number';
    case 'number':
      return 'A number';
    case 'boolean':
      return 'Either true or false';
    case 'array':
      return notation === 'json' ? 'A JSON array' : 'Several values, separated by commas';
    case 'object':
      return fields ? `A JSON object with the fields ${fields}` : 'A JSON object';
    default:
      return textOf(schema.format) && `Format: ${textOf(schema.format)}`;
  }
}

function writeExample(example: unknown, notation: Notation): string {
  if (typeof example !== 'object') return textOf(example).slice(0, LONGEST_EXAMPLE);
  const written = notation === 'json' ? JSON.stringify(example) : listOf(example).map(textOf).join();
  return written.length > LONGEST_EXAMPLE ? '' : written;
}
