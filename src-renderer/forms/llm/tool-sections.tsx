import type { ReactNode } from 'react';
import { BUILT_IN_GROUPS } from '#shared/documents/built-in-tools';
import { flag } from '#shared/documents/fields';
import { inside } from '#shared/problems/source';
import { Tick } from '../../ui/tick';
import { ApprovalSection } from '../agent/approval-section';
import {
  Hint,
  Labelled,
  listAt,
  SchemaField,
  Section,
  Shaped,
  textAt,
  useForm,
  useValue,
  valueAt,
  type FormProps,
  type Labels,
} from '../kit';
import styles from './llm.module.css';

const OFFER: readonly Labels[] = [
  { enableHttpCallTools: 'Offer every HTTP call of the agent' },
  { enableMcpCallTools: 'Offer the tools of its MCP servers' },
  { enableBuiltInTools: 'Offer built-in tools' },
];

const LIMITS: readonly Labels[] = [
  { maxToolIterations: 'Most model calls', maxToolContextTokens: 'Most tokens of results' },
  { enableToolCaching: 'Answer repeated calls from a cache' },
  { enableRateLimiting: 'Limit the rate of calls' },
  { defaultToolCacheScope: 'Cache shared by', defaultRateLimit: 'Calls a minute' },
  { enforceBudget: 'Refuse calls beyond the budget' },
  { maxBudgetPerConversation: 'Budget of a conversation in dollars' },
  { toolPricing: 'Prices by tool' },
];

const FINE_LIMITS: readonly Labels[] = [
  { toolCacheScopes: 'Cache scopes by tool' },
  { toolRateLimits: 'Calls a minute by tool' },
  { enableCostTracking: 'Add up prices' },
  { toolLoadingStrategy: 'Loading of built-in tools', maxToolsInContext: 'Most tools discovered' },
  { toolResponseLimits: 'Long results' },
];

export function ToolSections({ source }: FormProps): ReactNode {
  const task = useValue(source);
  const whitelist = inside(source, 'builtInToolsWhitelist');
  const hasBuiltIns = flag.safeParse(valueAt(task, 'enableBuiltInTools')).data;
  return (
    <>
      <Section
        source={source}
        title="Tools"
        lines={OFFER}
        paths={[['builtInToolsWhitelist'], ['a2aAgents'], ['tools']]}
      >
        {(hasBuiltIns || valueAt(task, 'builtInToolsWhitelist') !== undefined) && (
          <BuiltInGroups source={whitelist} />
        )}
        <Section source={source} title="Agents elsewhere (A2A)" lines={[{ a2aAgents: 'Agents' }]} />
        {valueAt(task, 'tools') !== undefined && (
          <SchemaField source={inside(source, 'tools')} label="Tools (selects nothing)" />
        )}
      </Section>
      <Section
        source={source}
        title="Tool limits"
        lines={LIMITS}
        paths={FINE_LIMITS.flatMap(Object.keys).map((key) => [key])}
      >
        <Section source={source} title="More limits" lines={FINE_LIMITS} />
      </Section>
      <ApprovalSection source={inside(source, 'toolApprovals')} isOfTask />
    </>
  );
}

function BuiltInGroups({ source }: FormProps): ReactNode {
  const form = useForm();
  const chosen = listAt(useValue(source)).map((name) => textAt(name));

  function tick(name: string, isTicked: boolean): void {
    if (isTicked) form.set(inside(source, chosen.length), name);
    else form.edit([{ kind: 'remove', source: inside(source, chosen.indexOf(name)) }]);
  }

  return (
    <Shaped as="list" source={source}>
      <Labelled source={source} label="Groups of built-in tools">
        {({ id, 'aria-label': label }) => (
          <div id={id} className={styles.groups} role="group" aria-label={label}>
            {[...new Set([...BUILT_IN_GROUPS.keys(), ...chosen])].map((name) => {
              const group = BUILT_IN_GROUPS.get(name);
              return (
                <Tick
                  key={name}
                  title={group?.tools.join(', ')}
                  checked={chosen.includes(name)}
                  onChange={(isTicked) => tick(name, isTicked)}
                >
                  {group?.title ?? name}
                </Tick>
              );
            })}
          </div>
        )}
      </Labelled>
      {chosen.length === 0 && <Hint>With none ticked, the server offers all, the online ones included.</Hint>}
    </Shaped>
  );
}
