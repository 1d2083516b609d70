import { createContext, use, type ReactNode } from 'react';
import type { Edit } from '#shared/json-text/edit';
import { inside, type JsonPath, type Source } from '#shared/problems/source';
import {
  CardList,
  ChoiceField,
  Columns,
  listAt,
  Shaped,
  textAt,
  TextField,
  UnknownFields,
  useDragging,
  useForm,
  useValue,
  valueAt,
  type Dragging,
  type FieldProps,
  type Form,
  type FormProps,
  type Written,
} from '../kit';
import { CONDITION_KINDS, conditionKindOf, newCondition } from './condition-kinds';
import { arrival, dropped, inward, outward } from './nesting';
import styles from './rules.module.css';
import { needsAll } from './sentence';

const KINDS = Object.entries(CONDITION_KINDS);
const TYPE_TITLES = Object.fromEntries(KINDS.map(([type, { title }]) => [type, title]));
const ADDITIONS = KINDS.map(([type, { title, detail }]) => ({
  title,
  detail,
  create: () => newCondition(type),
}));

const CHOICES: Partial<Record<string, Record<string, string>>> = {
  occurrence: { currentStep: 'this turn', lastStep: 'last turn', anyStep: 'any turn', never: 'never' },
  contextType: { string: 'Text', expressions: 'Expressions', object: 'Object' },
};

const EXAMPLES: Partial<Record<string, string>> = {
  expressions: 'greeting(*)',
  actions: 'Action',
  valuePath: 'properties.name',
  mimeType: 'image/*',
  when: 'production',
};

/** The type of context entry that a setting is for. */
const CONTEXT_TYPES: Partial<Record<string, string>> = {
  string: 'string',
  expressions: 'expressions',
  objectKeyPath: 'object',
  objectValue: 'object',
};

interface ConditionsProps extends FormProps {
  readonly label: string;
  readonly whenEmpty: string;
  readonly isBare?: boolean;
}

const DraggingContext = createContext<Dragging | undefined>(undefined);

/** The conditions of a rule, which can be dragged between all its depths. */
export function Conditions(props: ConditionsProps): ReactNode {
  const form = useForm();
  const dragging = useDragging(
    (from, over, side) => dropped(form.document.read().value, from.path, over.path, side),
    (from, to) => move(form, from, to),
  );
  return (
    <DraggingContext value={dragging}>
      <ConditionList {...props} />
    </DraggingContext>
  );
}

function ConditionList(props: ConditionsProps): ReactNode {
  const form = useForm();
  const moving = (from: Source, to: JsonPath | undefined): (() => void) | undefined =>
    to && (() => move(form, from, to));
  return (
    <CardList
      {...props}
      noun="condition"
      create={ADDITIONS}
      heading={(condition) => <Headline source={condition} />}
      dragging={use(DraggingContext)}
      commands={(condition) => [
        {
          title: 'Move into its neighbour',
          shortcut: 'Alt+ArrowRight',
          run: moving(condition, inward(form.document.read().value, condition.path)),
        },
        { title: 'Move out', shortcut: 'Alt+ArrowLeft', run: moving(condition, outward(condition.path)) },
        { title: 'Negate', run: () => wrap(form, condition, 'negation') },
        { title: 'Put into “any of”', run: () => wrap(form, condition, 'connector') },
      ]}
    >
      {(condition) => (
        <Shaped as="object" source={condition} label="Condition">
          <Condition source={condition} />
        </Shaped>
      )}
    </CardList>
  );
}

function move(form: Form, source: Source, to: JsonPath): void {
  form.edit([{ kind: 'move', source, to }]);
  form.reveal({ ...source, path: arrival(source.path, to) }, 'handle');
}

function wrap(form: Form, source: Source, type: string): void {
  const shifted = { ...source, path: [...source.path.slice(0, -1), Number(source.path.at(-1)) + 1] };
  form.edit([
    { kind: 'insert', source, value: newCondition(type) },
    { kind: 'move', source: shifted, to: [...source.path, 'conditions', 0] },
  ]);
}

function settingsOf(type: string): string[] {
  const { inline = {}, rows = [] } = conditionKindOf(type) ?? {};
  return [inline, ...rows].flatMap((row) => Object.keys(row));
}

function Headline({ source }: FormProps): ReactNode {
  const condition = useValue(source);
  const { inline = {} } = conditionKindOf(textAt(condition, 'type')) ?? {};
  return (
    <div className={styles.headline}>
      <TypeField source={source} />
      {Object.entries(inline).map(([key, label]) => (
        <Setting
          key={key}
          source={inside(source, 'configs', key)}
          label={label}
          condition={condition}
          isBare
        />
      ))}
    </div>
  );
}

function TypeField({ source }: FormProps): ReactNode {
  const form = useForm();
  const condition = useValue(source);

  /** Settings that both types have stay, and so do unknown ones. */
  function change(type: string): void {
    const setting = (key: string): Source => inside(source, 'configs', key);
    const obsolete = settingsOf(textAt(condition, 'type')).filter((key) => !settingsOf(type).includes(key));
    const missing = Object.entries(conditionKindOf(type)?.configs ?? {}).filter(
      ([key]) => form.get(setting(key)) === undefined,
    );
    form.edit([
      { kind: 'set', source: inside(source, 'type'), value: type },
      ...missing.map(([key, value]): Edit => ({ kind: 'set', source: setting(key), value })),
      ...obsolete.map((key): Edit => ({ kind: 'remove', source: setting(key) })),
    ]);
  }

  return (
    <ChoiceField
      source={inside(source, 'type')}
      label="Condition type"
      isBare
      titles={TYPE_TITLES}
      onChoose={change}
    />
  );
}

function Condition({ source }: FormProps): ReactNode {
  const condition = useValue(source);
  const type = textAt(condition, 'type');
  const { rows = [], isNesting = false } = conditionKindOf(type) ?? {};
  const configs = inside(source, 'configs');
  return (
    <>
      <Shaped as="object" source={configs} label="Settings">
        {rows.map((row, index) => (
          <Columns key={index}>
            {Object.entries(row).map(
              ([key, label]) =>
                applies(condition, key) && (
                  <Setting key={key} source={inside(configs, key)} label={label} condition={condition} />
                ),
            )}
          </Columns>
        ))}
        <UnknownFields source={configs} />
      </Shaped>
      {(isNesting || listAt(condition, 'conditions').length > 0) && (
        <ConditionList
          source={inside(source, 'conditions')}
          label={isNesting ? 'Inner conditions' : 'Inner conditions, which this type ignores'}
          isBare={isNesting}
          whenEmpty="Add or drag in at least one, or the server refuses the rules."
        />
      )}
      <UnknownFields source={source} except={['configs', 'conditions']} />
    </>
  );
}

function applies(condition: Written, key: string): boolean {
  if (textAt(condition, 'type') !== 'contextmatcher' || valueAt(condition, 'configs', key) !== undefined)
    return true;
  const wanted = CONTEXT_TYPES[key];
  return wanted === undefined || wanted === textAt(condition, 'configs', 'contextType').trim();
}

function Setting({ condition, ...field }: FieldProps & { readonly condition: Written }): ReactNode {
  const key = String(field.source.path.at(-1));
  if (key === 'operator') {
    const written = textAt(condition, 'configs', key);
    const meaning = `${written || 'Not set'}, which means ${needsAll(condition) ? 'all' : 'any'}`;
    const titles = { [written]: meaning, OR: 'any (OR)', AND: 'all (AND)' };
    return <ChoiceField {...field} titles={titles} />;
  }
  return CHOICES[key] ? (
    <ChoiceField {...field} titles={CHOICES[key]} />
  ) : (
    <TextField {...field} placeholder={EXAMPLES[key] ?? (field.isBare ? field.label : '')} />
  );
}
