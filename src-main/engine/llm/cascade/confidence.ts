// Reads a confidence out of a text.
import type { ModelCascade } from '#shared/documents/llm-cascade';
import { readValue } from '#shared/values/read-json';
import { isMap, isNumber, toNumber } from '#shared/values/value';
import { writeJson } from '#shared/values/write-json';

export interface Rating {
  readonly text: string;
  /** From 0 to 1. */
  readonly confidence: number;
  readonly reason: string;
}

const REFUSALS = [
  ...["i'm not able to", 'i cannot fulfill', "i can't help with", "i'm not allowed"],
  ...['this is outside my', 'i must decline'],
];
const DOUBTS = [
  ...["i don't know", 'i do not know', "i'm not sure", 'i am not sure', 'i cannot', "i can't"],
  ...["i'm unable", 'i am unable', "i don't have enough information", 'i do not have enough information'],
  ...["it's unclear", 'it is unclear', 'unfortunately, i', 'i apologize', 'as an ai', 'as a language model'],
  ...['i would need more', 'could you clarify', 'could you provide more'],
];

const CONFIDENCE = /"confidence"\s*:\s*(-?\d+\.?\d*)/i;
const RESPONSE = /"response"\s*:\s*("(?:[^"\\]|\\.)*")/s;

export function rateWording(text: string, settings: ModelCascade['heuristic']): Rating {
  const { shortLengthThreshold, refusalPhrases = REFUSALS, lowConfidencePhrases = DOUBTS } = settings;
  const lower = text.toLowerCase().trim();
  const rated = (score: number, reason: string): Rating => ({ text, confidence: clamp(score), reason });
  const isSaid = (phrase: string): boolean => lower.includes(phrase.toLowerCase());

  if (lower.length < shortLengthThreshold)
    return rated(settings.shortScore, `It has under ${shortLengthThreshold} characters.`);
  const refusal = refusalPhrases.find(isSaid);
  if (refusal !== undefined) return rated(settings.refusalScore, `It refuses: "${refusal}".`);
  const doubt = lowConfidencePhrases.find(isSaid);
  if (doubt !== undefined) return rated(settings.hedgingScore, `It doubts: "${doubt}".`);
  return rated(settings.defaultScore, 'Its wording shows no doubt.');
}

/** Takes a reply out of `{"response": …, "confidence": …}`, be that fenced or not quite JSON. */
export function unwrap(reply: string): Rating | undefined {
  const wrapper = withoutFence(reply.trim());
  if (!wrapper.startsWith('{') || !wrapper.endsWith('}')) return undefined;
  const reason = 'The model said so itself.';

  const { value } = readValue(wrapper, { ignoreRest: true });
  const stated = isMap(value) ? value.get('confidence') : undefined;
  if (isMap(value) && isNumber(stated)) {
    const response = value.get('response') ?? wrapper;
    const text = typeof response === 'string' ? response : writeJson(response);
    return { text, confidence: clamp(toNumber(stated)), reason };
  }

  const confidence = confidenceIn(wrapper);
  if (confidence === undefined) return undefined;
  const quoted = RESPONSE.exec(wrapper)?.[1];
  return { text: quoted === undefined ? wrapper : unquote(quoted), confidence, reason };
}

export function confidenceIn(text: string): number | undefined {
  const stated = CONFIDENCE.exec(text)?.[1];
  return stated === undefined ? undefined : clamp(Number(stated));
}

function withoutFence(text: string): string {
  if (!text.startsWith('```')) return text;
  return text
    .replace(/^```([^\n]*\n|[a-z]*)/i, '')
    .replace(/```$/, '')
    .trim();
}

/** Models put raw line breaks into strings, which JSON forbids. */
function unquote(quoted: string): string {
  return quoted.slice(1, -1).replace(/\\["\\/bfnrt]/g, (escape) => JSON.parse(`"${escape}"`) as string);
}

function clamp(score: number): number {
  return Math.min(Math.max(score, 0), 1);
}
