import { z } from 'zod';
import { visibility } from './agent';
import { anything, decimal, fields, flag, freeMap, integer, list, text } from './fields';

export const httpCodeValidator = fields({
  runOnHttpCode: z.array(integer).optional().describe('Statuses to run on. Without it: 200 and 201.'),
  skipOnHttpCode: z
    .array(integer)
    .optional()
    .describe('Statuses never to run on. Without it: 0, 400 to 404, 409, 410 and 500 to 502.'),
});

export const propertyInstruction = fields({
  name: text.optional().describe('The property to set, as a template. Without a name the turn fails.'),
  valueString: text.optional().describe('A text, as a template. In a property step, "" sets nothing.'),
  valueObject: freeMap.optional().describe('An object, copied as written: templates in it are not rendered.'),
  valueList: z
    .array(anything)
    .optional()
    .describe('A list, copied as written: templates in it are not rendered.'),
  valueInt: integer.optional().describe('A whole number of 32 bits.'),
  valueFloat: decimal.optional().describe('A decimal number, exact to about seven digits.'),
  valueBoolean: flag.optional().describe('True or false.'),
  fromObjectPath: text
    .default('')
    .describe('A path to take the value from, such as memory.current.input. It wins over the value fields.'),
  toObjectPath: text
    .default('')
    .describe('Writes what fromObjectPath finds into an existing object or list, instead of the property.'),
  scope: z
    .enum(['step', 'conversation', 'longTerm', 'secret'])
    .default('conversation')
    .describe(
      "How long the value lasts: this turn, this conversation, or all of the user's conversations. " +
        'In a property step, secret puts a valueString into the vault.',
    ),
  override: flag
    .default(true)
    .describe('False leaves a property alone if it exists. It has no effect in an HTTP call.'),
  convertToObject: flag
    .default(false)
    .describe('In an HTTP call, turns a text that holds a JSON object into that object.'),
  httpCodeValidator: httpCodeValidator
    .optional()
    .describe('After an HTTP call, the statuses on which the instruction runs.'),
  runOnValidationError: flag.default(false).describe('The server accepts this and ignores it.'),
  visibility: visibility
    .optional()
    .describe("The server ignores this: the agent's userMemoryConfig decides."),
});

export const propertySetter = fields({
  setOnActions: list(
    fields({
      actions: list(text).describe(
        'The instructions run once for each of these that fired. * is any action.',
      ),
      setProperties: list(propertyInstruction).describe('They run in order, and each sees the earlier ones.'),
    }),
  ).describe('Which properties to set on which actions.'),
});

export type PropertyInstruction = z.infer<typeof propertyInstruction>;
export type PropertySetter = z.infer<typeof propertySetter>;
