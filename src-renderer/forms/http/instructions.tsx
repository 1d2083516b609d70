// What happens around a call, be it to a web service, an MCP tool or a model.
import type { ReactNode } from 'react';
import { inside } from '#shared/problems/source';
import { CardList, Fold, SchemaFields, TextField, useValue, valueAt, type FormProps } from '../kit';
import { Instructions } from '../properties/instructions';

export function ReplyInstructions({ source }: FormProps): ReactNode {
  const written = useValue(source);
  const [outputs, quickReplies] = ['outputBuildInstructions', 'qrBuildInstructions'] as const;
  const has = (key: string): boolean => valueAt(written, key) !== undefined;
  return (
    <>
      <Instructions
        source={inside(source, 'propertyInstructions')}
        label="Set from the reply"
        runs="after-call"
      />
      <Fold
        source={source}
        keys={[outputs, quickReplies]}
        title="Build outputs from the reply"
        startsOpen={has(outputs) || has(quickReplies)}
      >
        <CardList
          source={inside(source, outputs)}
          label="Outputs"
          noun="output"
          create={() => ({ outputType: 'text' })}
        >
          {(output) => <LoopFields source={output} texts={{ outputValue: 'Text' }} />}
        </CardList>
        <CardList
          source={inside(source, quickReplies)}
          label="Quick replies"
          noun="quick reply"
          create={() => ({})}
        >
          {(reply) => (
            <LoopFields
              source={reply}
              texts={{ quickReplyValue: 'Button text', quickReplyExpressions: 'Expressions' }}
            />
          )}
        </CardList>
      </Fold>
    </>
  );
}

function LoopFields({
  source,
  texts,
}: FormProps & { readonly texts: Readonly<Record<string, string>> }): ReactNode {
  const shown = { pathToTargetArray: 'For each item of', ...texts };
  const folded = ['iterationObjectName', 'templateFilterExpression', 'outputType', 'httpCodeValidator'];
  return (
    <>
      {Object.entries(shown).map(([key, label]) => (
        <TextField key={key} source={inside(source, key)} label={label} />
      ))}
      <Fold source={source} keys={folded} title="More">
        <SchemaFields source={source} except={Object.keys(shown)} />
      </Fold>
    </>
  );
}

export function BeforeFields({ source }: FormProps): ReactNode {
  return (
    <Fold source={source} title="Before the request" startsOpen={useValue(source) !== undefined}>
      <Instructions source={inside(source, 'propertyInstructions')} label="Set first" runs="before-call" />
      <SchemaFields source={source} except={['propertyInstructions']} />
    </Fold>
  );
}
