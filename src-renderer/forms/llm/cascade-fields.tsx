import type { ReactNode } from 'react';
import { inside, type Source } from '#shared/problems/source';
import {
  CardList,
  ChoiceField,
  Fields,
  Fold,
  Section,
  Shaped,
  textAt,
  UnknownFields,
  useValue,
  valueAt,
  type Labels,
} from '../kit';
import { ModelFields } from './model-fields';

const SCORERS = {
  structured_output: 'The model itself',
  heuristic: 'Its wording',
  judge_model: 'Another model',
  none: 'Nobody: only failures move on',
};

const PRICES: Labels = {
  inputPricePer1M: 'Million tokens sent',
  outputPricePer1M: 'Million tokens received',
};

const RARE: readonly Labels[] = [
  { maxTotalDurationMs: 'Most time in ms', maxCostPerRun: 'Most dollars' },
  PRICES,
  { returnBestAcrossSteps: 'Prefer an earlier reply that scored higher' },
  { enableInAgentMode: 'Cascade also with built-in or A2A tools' },
  { strategy: 'Strategy' },
  { heuristic: 'Scores for wording' },
];

export function CascadeFields({ task }: { readonly task: Source }): ReactNode {
  const source = inside(task, 'modelCascade');
  const cascade = useValue(source);
  const type = textAt(useValue(inside(task, 'type')));
  const hasJudge =
    textAt(cascade, 'evaluationStrategy') === 'judge_model' || valueAt(cascade, 'judgeModel') !== undefined;
  return (
    <Shaped as="object" source={source}>
      <Fields
        source={source}
        lines={[{ enabled: 'Ask one model after another until a reply is good enough' }]}
      />
      <CardList
        source={inside(source, 'steps')}
        noun="step"
        whenEmpty="Add the cheapest model first. A step takes from the task what it leaves empty."
        create={() => ({ confidenceThreshold: 0.7 })}
      >
        {(step) => (
          <>
            <ModelFields source={step} inherited={type} />
            <Fields
              source={step}
              lines={[{ confidenceThreshold: 'Score needed, 0 to 1', timeoutMs: 'Move on after ms' }]}
            />
            <Section source={step} title="Prices in dollars" lines={[PRICES]} />
            <UnknownFields source={step} />
          </>
        )}
      </CardList>
      <ChoiceField
        source={inside(source, 'evaluationStrategy')}
        label="A reply is scored by"
        titles={SCORERS}
      />
      {hasJudge && (
        <Fold source={inside(source, 'judgeModel')} title="Judge" startsOpen>
          <ModelFields source={inside(source, 'judgeModel')} />
        </Fold>
      )}
      <Section source={source} title="Ceilings and prices" lines={RARE} />
      <UnknownFields source={source} />
    </Shaped>
  );
}
