// Settings for human approval that the server refuses: an agent's `hitlConfig`, and `toolApprovals` there or
// on an LLM task. They are checked here and not in the schemas, because a conversation in Botbench runs
// just as well without them.
import { z } from 'zod';
import { NO_PROGRESS_POLICIES, TIMEOUT_POLICIES } from '#shared/documents/approvals';
import { fields, integer, list, text } from '#shared/documents/fields';
import type { Document } from '#shared/documents/kinds';
import { validate } from '#shared/documents/validate';
import type { Finding } from '#shared/problems/problem';
import type { JsonPath, Source } from '#shared/problems/source';
import { eachDocument, isOfKind } from './family';
import { faultOfToolPattern } from './tool-patterns';

const DURATION =
  /^([+-]?)P(?!$)(?:([+-]?\d+)D)?(?:T(?!$)(?:([+-]?\d+)H)?(?:([+-]?\d+)M)?(?:([+-]?\d+(?:[.,]\d{0,9})?)S)?)?$/i;

/** Of an ISO 8601 duration in days and less, whose parts may each have a sign. */
export function isPositive(duration: string): boolean {
  const [, sign, ...parts] = DURATION.exec(duration) ?? [];
  const seconds = [86_400, 3600, 60, 1].reduce(
    (sum, unit, at) => sum + unit * Number(parts[at]?.replace(',', '.') ?? 0),
    0,
  );
  return sign === '-' ? seconds < 0 : seconds > 0;
}

const shortText = text.refine(
  (written) => written.length <= 500,
  'The server takes at most 500 characters here. Shorten the text.',
);

const pause = {
  approvalTimeout: text
    .refine(
      (written) => written.trim() === '' || isPositive(written),
      '"approvalTimeout" must be an ISO 8601 duration above zero. Write it like "PT30S", "PT15M" or "P2D".',
    )
    .default(''),
  timeoutPolicy: z.enum(TIMEOUT_POLICIES).optional(),
  pauseReason: shortText.optional(),
};

const toolPattern = text.superRefine((pattern, context) => {
  const message = faultOfToolPattern(pattern);
  if (message) context.addIssue({ code: 'custom', message });
});

const toolApprovals = fields({
  ...pause,
  requireApproval: list(toolPattern),
  exempt: list(toolPattern),
  pendingMessage: shortText.optional(),
  maxPausesPerTurn: integer.pipe(z.number().min(1).max(10)).optional(),
  maxAutoApprovalsPerTurn: integer.pipe(z.number().min(0).max(10)).optional(),
  onNoProgress: z.enum(NO_PROGRESS_POLICIES).optional(),
  inGroupTurns: z.literal('REJECT').optional(),
  rules: list(fields({ ...pause, match: toolPattern, pendingMessage: shortText.optional() })),
}).superRefine((settings, context) => {
  const refuse = refuseIn(context);
  const { requireApproval, exempt, rules } = settings;
  requireTimeout(settings, [], refuse);
  for (const [at, rule] of rules.entries()) requireTimeout(rule, ['rules', at], refuse, settings);

  for (const name of ['exempt', 'rules'] as const) {
    if (settings[name].length === 0 || requireApproval.length > 0) continue;
    refuse(
      [name],
      `"${name}" does nothing while no tool needs approval. Add "requireApproval", or remove it.`,
    );
  }
  // An exempt tool is never approved, so its pattern may stand in neither of the other lists.
  refuseRepeats(exempt, [], (at) => ['exempt', at], refuse);
  refuseRepeats(requireApproval, exempt, (at) => ['requireApproval', at], refuse);
  refuseRepeats(
    rules.map(({ match }) => match),
    exempt,
    (at) => ['rules', at, 'match'],
    refuse,
  );
});

const hitlConfig = fields({ ...pause, toolApprovals: toolApprovals.optional() }).superRefine(
  (settings, context) => requireTimeout(settings, [], refuseIn(context)),
);

export const approvals = eachDocument(approvalFaults);

export function approvalFaults(document: Document): Finding[] {
  const { file } = document;
  if (isOfKind(document, 'agent'))
    return inspect(hitlConfig, document.content.hitlConfig, { file, path: ['hitlConfig'] });
  if (!isOfKind(document, 'llm')) return [];
  return document.content.tasks.flatMap((task, at) =>
    inspect(toolApprovals, task.toolApprovals, { file, path: ['tasks', at, 'toolApprovals'] }),
  );
}

function inspect(schema: z.ZodType, settings: unknown, source: Source): Finding[] {
  if (settings == null) return [];
  return validate(schema, settings, source).findings.map((finding) => ({
    ...finding,
    code: 'invalid-approval',
  }));
}

type Refuse = (path: JsonPath, message: string) => void;

interface Pause {
  readonly approvalTimeout: string;
  readonly timeoutPolicy?: string;
}

function refuseIn(context: z.RefinementCtx): Refuse {
  return (path, message) => context.addIssue({ code: 'custom', path: [...path], message });
}

function requireTimeout(
  { timeoutPolicy, approvalTimeout }: Pause,
  path: JsonPath,
  refuse: Refuse,
  outer?: Pause,
): void {
  if (timeoutPolicy === undefined || timeoutPolicy === 'WAIT_INDEFINITELY') return;
  if (approvalTimeout.trim() || outer?.approvalTimeout.trim()) return;
  refuse(
    [...path, 'timeoutPolicy'],
    `${timeoutPolicy} needs a time limit. Add "approvalTimeout", such as "PT15M".`,
  );
}

function refuseRepeats(
  patterns: readonly string[],
  exempt: readonly string[],
  pathOf: (at: number) => JsonPath,
  refuse: Refuse,
): void {
  const seen = new Set<string>();
  for (const [at, pattern] of patterns.entries()) {
    if (exempt.includes(pattern))
      refuse(pathOf(at), `"${pattern}" is also in "exempt". Remove it from one list.`);
    else if (seen.has(pattern)) refuse(pathOf(at), `"${pattern}" is in this list twice. Remove one.`);
    seen.add(pattern);
  }
}
