import type { ReactNode } from 'react';
import { inside } from '#shared/problems/source';
import type { Json } from '#shared/values/read-json';
import {
  CardList,
  ChipsField,
  ChoiceField,
  Columns,
  FileField,
  Fold,
  Heading,
  listAt,
  ListDetail,
  SchemaFields,
  textAt,
  TextField,
  UnknownFields,
  useSchema,
  useValue,
  valueAt,
  type FormProps,
  type RowText,
} from '../kit';
import { ParserSettings } from './parser-settings';
import { STEP_KINDS, stepKindOf, typeOf } from './step-kinds';

const ADDITIONS = STEP_KINDS.map((step) => ({ ...step, create: () => ({ type: typeOf(step) }) }));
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
      {step.ids[0] === 'parser' && <ParserSettings source={source} />}
      {step.kind === 'properties' && <InlineSetters source={inside(config, 'setOnActions')} />}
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

function InlineSetters({ source }: FormProps): ReactNode {
  return (
    <CardList
      source={source}
      label="Setters written in this step"
      noun="setter"
      create={() => ({ actions: [], setProperties: [] })}
    >
      {(setter) => (
        <>
          <ChipsField
            source={inside(setter, 'actions')}
            label="On these actions"
            placeholder="Add an action…"
          />
          <CardList
            source={inside(setter, 'setProperties')}
            label="Set these properties"
            noun="property"
            create={() => ({ name: '', scope: 'conversation' })}
          >
            {(instruction) => <Instruction source={instruction} />}
          </CardList>
        </>
      )}
    </CardList>
  );
}

function Instruction({ source }: FormProps): ReactNode {
  const usual = ['name', 'scope', 'valueString', 'fromObjectPath'];
  const others = useSchema(source).keys.filter((key) => !usual.includes(key));
  const written = useValue(source);
  return (
    <>
      <Columns>
        <TextField source={inside(source, 'name')} label="Property" />
        <ChoiceField source={inside(source, 'scope')} />
        <TextField source={inside(source, 'valueString')} label="Text" />
        <TextField source={inside(source, 'fromObjectPath')} label="Or from path" />
      </Columns>
      <Fold
        source={source}
        keys={others}
        title="More"
        startsOpen={others.some((key) => valueAt(written, key) !== undefined)}
      >
        <SchemaFields source={source} except={usual} />
      </Fold>
    </>
  );
}
