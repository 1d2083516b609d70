// Counts tokens as the server does: exactly for OpenAI's models, and by length for all others.
import type { Tiktoken } from 'js-tiktoken/lite';
import type { ModelChoice, ModelMessage } from '#shared/conversation/model';
import { reportedName } from '../model-choice';

export interface Tokenizer {
  ofText(text: string): Promise<number>;
  ofMessage(message: ModelMessage): Promise<number>;
}

/** Each is megabytes long, and is loaded on first use. */
const VOCABULARIES = [
  { models: /^(o|gpt-4[o.]|gpt-5)/, load: () => import('js-tiktoken/ranks/o200k_base') },
  { models: /^(gpt-4|gpt-3\.5-turbo)/, load: () => import('js-tiktoken/ranks/cl100k_base') },
];
type Vocabulary = (typeof VOCABULARIES)[number];
const encoders = new Map<Vocabulary, Promise<Tiktoken>>();

/** The encoder's time grows with the square of a word's length, so endless words are counted in pieces. */
const ENDLESS_WORD = /(\p{L}{64}|[^\p{L}\p{N}]{64})/u;

const byLength = (text: string): Promise<number> =>
  Promise.resolve(text === '' ? 0 : Math.max(1, Math.floor(text.length / 4)));

export const ROUGH_TOKENIZER: Tokenizer = { ofText: byLength, ofMessage: ({ text }) => byLength(text) };

/** Undefined for a name under `openai` that is none of OpenAI's. */
export function tokenizerOf(model: ModelChoice): Tokenizer | undefined {
  if (!/^(azure-)?openai$/i.test(model.provider)) return ROUGH_TOKENIZER;
  const name = reportedName(model) ?? 'gpt-4o';
  const vocabulary = VOCABULARIES.find(({ models }) => models.test(name));
  if (!vocabulary) return undefined;

  async function ofText(text: string): Promise<number> {
    const encoder = await encoderOf(vocabulary as Vocabulary);
    return text.split(ENDLESS_WORD).reduce((sum, piece) => sum + encoder.encode(piece, [], []).length, 0);
  }
  const framing = ({ role }: ModelMessage): number => (role === 'assistant' && name.startsWith('o4') ? 6 : 4);
  return { ofText, ofMessage: async (message) => framing(message) + (await ofText(message.text)) };
}

function encoderOf(vocabulary: Vocabulary): Promise<Tiktoken> {
  const encoder =
    encoders.get(vocabulary) ??
    Promise.all([import('js-tiktoken/lite'), vocabulary.load()]).then(
      ([{ Tiktoken }, ranks]) => new Tiktoken(ranks.default),
    );
  encoders.set(vocabulary, encoder);
  return encoder;
}
