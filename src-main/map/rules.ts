import { printExpressions, readExpressions } from '#main/engine/expressions/expression';
import type { Sense } from '#shared/contract/map';
import { RESERVED_ACTIONS } from '#shared/conversation/actions';
import type { Document } from '#shared/documents/kinds';
import type { ConditionContent, Occurrence } from '#shared/documents/rules';
import { addTo } from '#shared/grouping';
import { inside, sourceKey, type Source } from '#shared/problems/source';
import { addAction, addStart, type Draft } from './draft';
import { addEdge, addVertex, type Vertex } from './graph';

const WHEN: Readonly<Record<Occurrence, string>> = {
  currentStep: 'earlier in this turn',
  lastStep: 'in the last turn',
  anyStep: 'in any turn',
  never: 'in no turn so far',
};

interface Bearing {
  readonly isNegated: boolean;
  readonly isAlternative: boolean;
}

export function addRules(draft: Draft, { file, content }: Document<'rules'>): void {
  content.behaviorGroups.forEach(({ behaviorRules, executionStrategy }, group) => {
    behaviorRules.forEach(({ name, conditions, actions }, position) => {
      const source = { file, path: ['behaviorGroups', group, 'behaviorRules', position] };
      const isFallback = position > 0 && executionStrategy === 'executeUntilFirstSuccess';
      const unconditional = isFallback ? 'If no rule above fires' : 'Always';
      const detail = conditions.length > 0 ? '' : unconditional;
      const rule = addVertex(draft, { kind: 'rule', label: name || 'Unnamed rule', detail, source });
      addTo(draft.rulesByName, name, rule);
      addConditions(draft, rule, conditions, source, { isNegated: false, isAlternative: false });
      actions.forEach((action, at) => {
        addEdge(rule, addAction(draft, action, inside(source, 'actions', at)));
        if (!draft.emitted.has(action)) draft.emitted.set(action, draft.step);
      });
    });
  });
}

function addConditions(
  draft: Draft,
  rule: Vertex,
  conditions: readonly ConditionContent[],
  owner: Source,
  bearing: Bearing,
): void {
  conditions.forEach((condition, at) => {
    const source = inside(owner, 'conditions', at);
    if (condition.type === 'connector' || condition.type === 'negation') {
      const isNegated = bearing.isNegated !== (condition.type === 'negation');
      const isOr = condition.type === 'connector' && condition.configs.operator !== 'AND';
      // Under a negation, AND and OR change places.
      const offersChoice = condition.conditions.length > 1 && isOr !== isNegated;
      const isAlternative = bearing.isAlternative || offersChoice;
      addConditions(draft, rule, condition.conditions, source, { isNegated, isAlternative });
    } else {
      const vertex = addCondition(draft, condition, source);
      draft.places.set(sourceKey(source), vertex);
      addEdge(vertex, rule, senseOf(bearing));
    }
  });
}

function senseOf({ isNegated, isAlternative }: Bearing): Sense {
  if (isNegated) return 'negated';
  return isAlternative ? 'alternative' : 'plain';
}

function addCondition(draft: Draft, condition: ConditionContent, source: Source): Vertex {
  const add = (kind: Vertex['kind'], label: string, detail: string, scope = ''): Vertex =>
    addVertex(draft, { id: `${kind}:${label}:${detail}:${scope}`, kind, label, detail, source });

  switch (condition.type) {
    case 'inputmatcher': {
      const { expressions, occurrence } = condition.configs;
      const wanted = readExpressions(expressions);
      const vertex = add(
        'input',
        printExpressions(wanted),
        occurrence === 'currentStep' ? '' : WHEN[occurrence],
      );
      if (vertex.label === '*') vertex.detail ||= 'any input';
      draft.inputs.set(vertex, { wanted, occurrence });
      return vertex;
    }
    case 'actionmatcher': {
      const { occurrence } = condition.configs;
      const actions = condition.configs.actions.split(',').flatMap((action) => action.trim() || []);
      const label = actions.join(', ');
      const isNow = occurrence === 'currentStep';
      if (isNow && label === RESERVED_ACTIONS.start) return addStart(draft, source);
      // What "earlier in this turn" takes in depends on the step that asks.
      const vertex = add('follow-up', label, WHEN[occurrence], isNow ? String(draft.step) : '');
      const step = isNow ? draft.step : Infinity;
      for (const action of actions)
        draft.listeners.push({ vertex, action, step, isNegated: occurrence === 'never' });
      return vertex;
    }
    case 'dependency': {
      const name = condition.configs.reference ?? '';
      const vertex = add('follow-up', name, 'its conditions hold', source.file);
      draft.ruleReferences.set(vertex, { name, file: source.file });
      return vertex;
    }
    case 'occurrence': {
      const { behaviorRuleName: name, minTimesOccurred, maxTimesOccurred } = condition.configs;
      const vertex = add('follow-up', name, `fired ${bounds(minTimesOccurred, maxTimesOccurred)} times`);
      draft.ruleReferences.set(vertex, { name });
      return vertex;
    }
    default: {
      const [subject, test] = describe(condition);
      return add('condition', subject, test, JSON.stringify(condition.configs));
    }
  }
}

function describe({ type, configs }: ConditionContent): [subject: string, test: string] {
  // The end of a path tells more than its start, and there is room for only one of them.
  const path = (text = ''): string => text.replace(/^(memory\.current\.(httpCalls\.)?|properties\.)/, '');
  switch (type) {
    case 'dynamicvaluematcher': {
      const { valuePath, equals, contains } = configs;
      const tests = [equals ? `is ${equals}` : [], contains ? `contains ${contains}` : []].flat();
      return [path(valuePath), tests.join(', ') || 'is set'];
    }
    case 'sizematcher':
      return [path(configs.valuePath), `size ${bounds(configs.min, configs.max, configs.equal)}`];
    case 'contextmatcher':
      return [
        `context.${configs.contextKey}`,
        configs.string ?? configs.expressions ?? configs.objectKeyPath ?? '',
      ];
    default:
      return [type, Object.values(configs).join(', ')];
  }
}

function bounds(...written: (string | undefined)[]): string {
  const [min, max, equal] = written.map((bound) => (bound === '-1' ? undefined : bound));
  if (min && min === max && !equal) return min;
  return [equal, min && `≥ ${min}`, max && `≤ ${max}`].filter(Boolean).join(', ');
}
