// The ways in which a cascade scores a reply.
import type { ModelCascade } from '#shared/documents/llm-cascade';
import { inside } from '#shared/problems/source';
import { isBlank } from '../../java/text';
import { askAside } from '../call-model';
import { chooseModel } from '../model-choice';
import type { TaskPrompt } from '../prompt/build';
import { added, message } from '../prompt/message';
import { isOn, type TaskRun } from '../task';
import { confidenceIn, rateWording, unwrap, type Rating } from './confidence';

export interface Evaluator {
  /** The text that it gives back may differ from the model's. */
  readonly rewrites: boolean;
  prepare(prompt: TaskPrompt): TaskPrompt;
  rate(text: string, deadline: number | undefined): Promise<Rating>;
}

const STRATEGIES = ['heuristic', 'judge_model', 'none'] as const;
type Strategy = (typeof STRATEGIES)[number] | 'structured_output';

const WRAP =
  '\n\nAnswer with a JSON object of two fields: "response", your answer as a string, ' +
  'and "confidence", how sure you are of it, from 0.0 to 1.0.';
const JUDGE =
  'Rate how complete and correct the following answer of an assistant is, from 0.0 to 1.0. ' +
  'Reply with nothing but a JSON object such as {"confidence": 0.5}.';

export function evaluatorOf(run: TaskRun, cascade: ModelCascade, isAgent: boolean): Evaluator {
  const strategy = strategyOf(cascade, isAgent || isOn(run, 'convertToObject'));
  const instruction = added(WRAP, inside(run.task.source, 'modelCascade', 'evaluationStrategy'));
  const rewrites = strategy === 'structured_output';

  async function byStrategy(text: string, deadline: number | undefined): Promise<Rating | undefined> {
    if (isBlank(text)) return { text: '', confidence: 0, reason: 'The reply is blank.' };
    if (strategy === 'none') return { text, confidence: 1, reason: 'Replies are not scored.' };
    if (strategy === 'judge_model') return askJudge(run, cascade, text, deadline);
    return rewrites ? unwrap(text) : undefined;
  }

  return {
    rewrites,
    prepare: (prompt) => (rewrites ? { ...prompt, system: [...prompt.system, instruction] } : prompt),
    rate: async (text, deadline) =>
      (await byStrategy(text, deadline)) ?? rateWording(text, cascade.heuristic),
  };
}

/** A model that calls tools, or answers in the author's JSON, cannot also wrap its reply. */
function strategyOf({ evaluationStrategy, judgeModel }: ModelCascade, cannotWrap: boolean): Strategy {
  const written = STRATEGIES.find((each) => each === evaluationStrategy.trim().toLowerCase());
  if (written) return written;
  if (!cannotWrap) return 'structured_output';
  return judgeModel ? 'judge_model' : 'heuristic';
}

async function askJudge(
  { turn, task, data }: TaskRun,
  { judgeModel }: ModelCascade,
  text: string,
  deadline: number | undefined,
): Promise<Rating | undefined> {
  if (!judgeModel?.type?.trim()) return undefined;
  const source = inside(task.source, 'modelCascade', 'judgeModel');
  const judge = { model: chooseModel(turn, judgeModel, source, data), source, deadline };
  const verdict = await askAside(
    turn,
    judge,
    'judge',
    message('system', JUDGE, { kind: 'added', source }),
    text,
  );
  const confidence = confidenceIn(verdict);
  return confidence === undefined ? undefined : { text, confidence, reason: 'The judge said so.' };
}
