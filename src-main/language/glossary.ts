// What the server's own words mean. Which members, sections and namespaces exist is for the engine's tables to say.
import { RESERVED_ACTIONS } from '#shared/conversation/actions';
import type { TurnFields } from '#shared/conversation/memory';
import type { NameKind } from '#shared/documents/places';

export type Glossary = ReadonlyMap<string, string>;

/** A key holds several words of one meaning, with spaces between. */
function glossary(table: Record<string, string>): Glossary {
  return new Map(
    Object.entries(table).flatMap(([words, meaning]) => words.split(' ').map((word) => [word, meaning])),
  );
}

const TURN_FIELDS: Record<keyof TurnFields, string> = {
  input: 'What the user wrote.',
  expressions: 'What the parser made of the input, as one text.',
  intents: 'The names of the expressions that the parser found.',
  actions: 'The actions that rules have fired.',
  properties: 'Only the properties that were set in that turn.',
  httpCalls: 'The replies that HTTP calls saved in that turn.',
  output: 'What the bot said.',
  quickReplies: 'The quick replies on offer.',
  context: 'The context that came with the message.',
  mcpCalls: 'The results that MCP calls saved in that turn.',
  langchain: 'The metadata that LLM tasks saved in that turn.',
  hitlDecision: 'The verdict that ended a pause.',
  hitlDecisionNote: 'The note that came with the verdict.',
};

/** By the keys that lead there, joined with dots. */
export const PATHS = glossary({
  properties: 'What the bot remembers about the conversation and the user, by name.',
  memory: 'What happened in this turn and in earlier ones.',
  'memory.current': 'This turn, as far as it has run.',
  'memory.last': 'The turn before this one.',
  'memory.past': 'All turns but the opening one, as a list.',
  context: 'What the client sent along with this message.',
  vars: 'The global variables of variables/default.json.',
  snippets: 'The texts in snippets/, by name. Braces in them are not rendered.',
  userInfo: 'Who is talking.',
  'userInfo.userId': 'The id under which long-term properties are kept.',
  conversationInfo: 'The ids of the conversation and its agent.',
  'conversationInfo.conversationId': 'The id of the conversation. The opening turn has none yet.',
  conversationLog: 'The conversation so far. Call generate() to print it.',
  ...Object.fromEntries(
    Object.entries(TURN_FIELDS).map(([field, meaning]) => [
      `memory.current.${field} memory.last.${field}`,
      meaning,
    ]),
  ),
});

export const SECTION_MEANINGS = glossary({
  if: 'Shows its body if a condition holds: {#if a > 1}…{#else}…{/if}',
  else: 'Starts what is shown otherwise. It may have a condition: {#else if a > 1}',
  for: 'Repeats its body for each item: {#for item in list}{item}{/for}',
  each: 'Repeats its body for each item, which is called it: {#each list}{it}{/each}',
  'when switch': 'Shows the first case that fits a value: {#when a}{#is 1}…{#else}…{/when}',
  'is case': 'Starts one case of a when section.',
  'let set': 'Gives names to values: {#let city=properties.city}{city}{/let}',
  with: 'Lets its body read the keys of an object bare: {#with userInfo}{userId}{/with}',
  eval: 'Renders a text as a template: {#eval properties.greeting /}',
  'fragment capture insert include':
    'Serves to share parts between template files, which a bot does not have.',
});

export const NAMESPACE_MEANINGS = glossary({
  json: 'Writes and reads JSON.',
  encoder: 'Encodes text as Base64.',
  uuidUtils: 'Makes ids, and takes resource URIs apart.',
  str: 'Joins and formats texts.',
  time: 'Formats times.',
  data: 'Reads a root that a loop or let has hidden.',
  caller: 'Stands for the signed-in caller, in an HTTP call.',
});

export const MEMBER_MEANINGS = glossary({
  'length size': 'How many characters, items or keys there are.',
  'isEmpty empty': 'Whether there is nothing in it.',
  'isBlank blank': 'Whether it holds nothing but white space.',
  toLowerCase: 'The text in small letters.',
  toUpperCase: 'The text in capitals.',
  'trim strip': 'The text without white space at its ends.',
  'stripLeading stripTrailing': 'The text without white space at that end.',
  charAt: 'The character at a position, counted from 0.',
  'substring subList': 'The part from one position up to another, counted from 0. Fails past the end.',
  'indexOf lastIndexOf': 'The position of a part or an item, or -1.',
  'contains containsKey containsValue': 'Whether the argument is in it.',
  'startsWith endsWith': 'Whether the text has the argument at that end.',
  equalsIgnoreCase: 'Whether two texts are the same but for case.',
  'compareTo compareToIgnoreCase': 'Below 0 if it comes before the argument, 0 if equal, above 0 if after.',
  concat: 'The texts, one after another.',
  repeat: 'The text, so many times.',
  replace: 'Replaces each occurrence of one text with another.',
  'replaceAll replaceFirst': 'Replaces what a regular expression matches.',
  matches: 'Whether a regular expression matches the whole text.',
  split: 'The parts between the matches of a regular expression.',
  'fmt format formatted': 'Fills in a Java format pattern.',
  'keys keySet': 'The keys of the object.',
  values: 'The values of the object.',
  entrySet: 'The entries of the object, each with a key and a value.',
  get: 'The value under a key, or the item at a position.',
  getOrDefault: 'The value under a key, or else the second argument.',
  'first getFirst last getLast': 'The item at that end. Fails if the list is empty.',
  'take takeLast': 'So many items from that end. Fails if there are fewer.',
  reversed: 'The items from last to first, for a loop.',
  'plus minus mod': 'Calculates with whole numbers.',
  'intValue longValue': 'The number without its fraction.',
  'floatValue doubleValue': 'The number as a decimal.',
  or: 'The argument, if this is missing or null. The same as ?:',
  orEmpty: 'An empty list, if this is missing or null. It keeps a loop from failing.',
  'eq is equals': 'Whether it equals the argument.',
  'this raw safe': 'The value itself.',
  toString: 'The value as it is printed.',
  generate: 'The messages of all turns, or of the last so many.',
  serialize: 'A value as JSON, with quotes and escapes. Use it for every value in a JSON body.',
  deserialize: 'Reads a text as JSON.',
  'base64 base64Url base64Mime': 'A text in that variant of Base64.',
  generateUUID: 'A new random id.',
  'extractId extractVersion': 'That part of a resource URI.',
  join: 'The other arguments, with the first between them.',
  builder: 'A text to append to.',
  eval: 'Renders a text as a template.',
});

/** Names that the server gives a meaning, so that they can neither be renamed nor taken. */
export const RESERVED: Partial<Record<NameKind, Glossary>> = {
  action: glossary({
    [RESERVED_ACTIONS.start]: 'The server fires it in the opening turn.',
    [RESERVED_ACTIONS.end]: 'Ends the conversation after this turn.',
    [RESERVED_ACTIONS.stop]: 'Ends the conversation at once: no later step runs.',
    [RESERVED_ACTIONS.pause]: 'Pauses the turn until a person approves or rejects it.',
    [RESERVED_ACTIONS.catchInput]: 'Stores the next input as the property user_input.',
    '*': 'Stands for any action.',
  }),
  expression: glossary({
    property: 'Sets a property: property(name(value))',
    unknown: 'The parser gives it for a word that no dictionary has.',
    unused: 'The parser gives it for a known word without an expression.',
    negation: 'Holds one other expression.',
    'integer decimal time email ordinal_number punctuation': 'The built-in dictionary of that name gives it.',
  }),
  property: glossary({
    user_input: `The input that ${RESERVED_ACTIONS.catchInput} has caught.`,
    lang: 'The language by which dictionaries and outputs are chosen.',
  }),
};
