import type { ReactNode } from 'react';
import { inside } from '#shared/problems/source';
import { count } from '#shared/wording';
import {
  ChipsField,
  ChoiceField,
  freeName,
  Hint,
  listAt,
  ListDetail,
  SchemaFields,
  Shaped,
  textAt,
  TextField,
  UnknownFields,
  useForm,
  useValue,
  type FormProps,
} from '../kit';
import { Conditions } from './conditions';
import styles from './rules.module.css';
import { printSentence, readRule } from './sentence';

const STRATEGIES = {
  executeUntilFirstSuccess: 'Stop at the first rule that fires',
  executeAll: 'Try every rule',
};

export function RulesForm({ source }: FormProps): ReactNode {
  const form = useForm();
  const groups = inside(source, 'behaviorGroups');

  function newRule(): object {
    const rules = listAt(form.get(groups)).flatMap((group) => listAt(group, 'behaviorRules'));
    const taken = rules.map((rule) => textAt(rule, 'name'));
    return { name: freeName('New rule', taken), conditions: [], actions: [] };
  }

  return (
    <ListDetail
      source={groups}
      label="Rules"
      advice="A rule turns what the user said into actions, which outputs and calls react to. Add the first."
      noun="group"
      create={() => ({ name: 'Rules', behaviorRules: [] })}
      describe={(group) => ({
        title: textAt(group, 'name') || 'Unnamed group',
        detail: textAt(group, 'executionStrategy') === 'executeAll' ? 'all' : 'first match',
      })}
      detail={(group) => <Group source={group} />}
      inner={{
        key: 'behaviorRules',
        noun: 'rule',
        create: newRule,
        describe: (rule) => ({
          title: textAt(rule, 'name') || 'Unnamed rule',
          detail: printSentence(readRule(rule)),
        }),
        detail: (rule) => <Rule source={rule} />,
      }}
      settings={<SchemaFields source={source} except={['behaviorGroups']} />}
    />
  );
}

function Group({ source }: FormProps): ReactNode {
  const rules = inside(source, 'behaviorRules');
  const size = listAt(useValue(rules)).length;
  return (
    <>
      <TextField source={inside(source, 'name')} label="Group name" />
      <ChoiceField source={inside(source, 'executionStrategy')} label="Strategy" titles={STRATEGIES} />
      <Shaped as="list" source={rules} label="Rules">
        <Hint>
          {count(size, 'rule')}, tried from the top. Every group runs, and none sees the actions of another in
          this file.
        </Hint>
      </Shaped>
      <UnknownFields source={source} />
    </>
  );
}

function Rule({ source }: FormProps): ReactNode {
  const sentence = readRule(useValue(source));
  return (
    <>
      <p className={styles.sentence} role="note" aria-label="In plain words">
        {sentence.map((part, index) =>
          typeof part === 'string' ? part : <code key={index}>{part.name}</code>,
        )}
      </p>
      <TextField source={inside(source, 'name')} label="Rule name" />
      <Conditions
        source={inside(source, 'conditions')}
        label="When all of these hold"
        whenEmpty="Without a condition the rule always fires, which suits a fallback at the end of a group."
      />
      <ChipsField
        source={inside(source, 'actions')}
        label="Emit these actions"
        placeholder="Add an action…"
      />
      <UnknownFields source={source} />
    </>
  );
}
