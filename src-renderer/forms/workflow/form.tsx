import type { ReactNode } from 'react';
import { inside } from '#shared/problems/source';
import type { Json } from '#shared/values/read-json';
import {
  CardList,
  ChoiceField,
  Columns,
  FileField,
  Heading,
  listAt,
  ListDetail,
  SchemaFields,
  textAt,
  UnknownFields,
  useValue,
  type FormProps,
  type RowText,
} from '../kit';
import { ParserSettings } from '../parser/settings';
import { Entry, newEntry } from '../properties/entry';
import { STEP_KINDS, stepKindOf } from './step-kinds';

const ADDITIONS = STEP_KINDS.map((step) => ({ ...step, create: () => ({ type: step.types[0] ?? '' }) }));
const OVERRIDES = { '': 'As in the file', true: 'Yes', false: 'No' };

export function WorkflowForm({ source }: FormProps): ReactNode {
  return (
    <ListDetail
      source={inside(source, 'workflowSteps')}
      label="Steps"
      noun="step"
      advice="Steps run from the top in each turn. Most bots begin with Parser, Rules, Output and Templating."
      create={ADDITIONS}
      positionFor={usualPosition}
      describe={describe}
      detail={(step) => <Step source={step} />}
    />
  );
}

/** After the last step that usually runs no later than this one. */
function usualPosition(step: Json, steps: readonly Json[]): number {
  const rankOf = (each: Json): number =>
    STEP_KINDS.findIndex((kind) => kind === stepKindOf(textAt(each, 'type')));
  return steps.findLastIndex((other) => rankOf(other) <= rankOf(step)) + 1;
}

function describe(step: Json): RowText {
  const type = textAt(step, 'type');
  const { title = type || 'No type', detail, kind } = stepKindOf(type) ?? {};
  const dictionaries = listAt(step, 'extensions', 'dictionaries').map((each) =>
    textAt(each, 'config', 'uri'),
  );
  const files = [textAt(step, 'config', 'uri'), ...dictionaries].filter(Boolean).join(', ');
  return { title, detail: files || (kind ? 'No file' : detail) };
}

function Step({ source }: FormProps): ReactNode {
  const step = stepKindOf(textAt(useValue(source), 'type'));
  const config = inside(source, 'config');
  if (!step) return <SchemaFields source={source} />;
  return (
    <>
      <Heading title={step.title}>{step.detail}. It sees only what the steps above it did.</Heading>
      {step.kind && <FileField source={inside(config, 'uri')} kind={step.kind} label="File" />}
      {step.title === 'Parser' && <ParserSettings source={source} />}
      {step.kind === 'properties' && <InlineEntries source={inside(config, 'setOnActions')} />}
      {step.kind === 'rules' && (
        <Columns>
          <ChoiceField
            source={inside(config, 'appendActions')}
            help="With No, the actions of these rules replace those that the turn has so far."
            titles={OVERRIDES}
          />
          <ChoiceField
            source={inside(config, 'expressionsAsActions')}
            help="Also emits the name of each parsed expression."
            titles={OVERRIDES}
          />
        </Columns>
      )}
      <UnknownFields
        source={config}
        except={['uri', ...(step.kind === 'rules' ? ['appendActions', 'expressionsAsActions'] : [])]}
      />
      <UnknownFields source={source} />
    </>
  );
}

function InlineEntries({ source }: FormProps): ReactNode {
  return (
    <CardList source={source} label="Entries written in this step" noun="entry" create={newEntry}>
      {(entry) => <Entry source={entry} />}
    </CardList>
  );
}
