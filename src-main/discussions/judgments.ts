// Reads the JSON that a moderator was asked for, out of whatever it wrote around it.
import { z } from 'zod';
import type { Discussion } from '#shared/discussions/discussion';

const score = z.number().min(0).max(10).optional().catch(undefined);
const verdict = z.object({
  winner: z
    .string()
    .trim()
    .toUpperCase()
    .pipe(z.enum(['PRO', 'CON', 'TIE'])),
  scores: z.object({ PRO: score, CON: score }).catch({}),
  reasoning: z.string().catch(''),
});
const agreement = z.object({ agreementScore: z.number(), summary: z.string().catch('') });

export function readVerdict(raw: string): Discussion['decision'] {
  const { data } = verdict.safeParse(objectIn(raw));
  if (!data) return undefined;
  const { winner, scores, reasoning } = data;
  const tally = Object.entries(scores).flatMap(([side, points]) =>
    points === undefined ? [] : [[side, points] as const],
  );
  const standing = tally.length > 0 ? ` (${tally.map((each) => each.join(' ')).join(', ')})` : '';
  const outcome = `${winner === 'TIE' ? 'A tie' : `${winner} wins`}${standing}. ${reasoning}`.trim();
  return {
    type: 'VERDICT',
    winner: winner === 'TIE' ? undefined : winner,
    tally: Object.fromEntries(tally),
    outcome,
    raw,
  };
}

export function readAgreement(text: string): z.infer<typeof agreement> | undefined {
  return agreement.safeParse(objectIn(text)).data;
}

function objectIn(text: string): unknown {
  try {
    return JSON.parse(text.slice(text.indexOf('{'), text.lastIndexOf('}') + 1));
  } catch {
    return undefined;
  }
}
