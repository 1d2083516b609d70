import { useState, type ReactNode } from 'react';
import type { Edit } from '#shared/json-text/edit';
import { inside } from '#shared/problems/source';
import {
  ChoiceField,
  Columns,
  Fold,
  Heading,
  Hint,
  Labelled,
  NumberField,
  Page,
  SchemaFields,
  SwitchField,
  TextField,
  useForm,
  useSchema,
  useValue,
  valueAt,
  type FormProps,
} from '../kit';
import { Select } from '../../ui/field';
import { AgentChoice } from '../trigger/agent-choice';

const DAY_MS = 24 * 60 * 60_000;

/** The fields of which a schedule has exactly one. Where it has more, the server goes by the first. */
const TIMINGS = {
  heartbeatIntervalSeconds: {
    title: 'At an interval (heartbeat)',
    hint: 'At least 60 seconds. A heartbeat keeps one conversation, and says “heartbeat” without a message.',
    create: () => 3600,
  },
  cronExpression: {
    title: 'By the calendar (cron)',
    hint: 'Minute, hour, day, month and weekday: 0 9 * * MON-FRI is nine o’clock on working days.',
    create: () => '0 9 * * *',
  },
  oneTimeAt: {
    title: 'Once',
    hint: 'A moment with its zone, such as 2030-01-01T09:00:00Z.',
    create: () => `${new Date(Date.now() + DAY_MS).toISOString().slice(0, 10)}T09:00:00Z`,
  },
};

type Timing = keyof typeof TIMINGS;

const TIMING_KEYS = Object.keys(TIMINGS) as Timing[];
const USUAL = ['name', 'enabled', 'agentId', 'environment', 'message', 'timeZone', ...TIMING_KEYS];

export function ScheduleForm({ source }: FormProps): ReactNode {
  const others = useSchema(source).keys.filter((key) => !USUAL.includes(key));
  return (
    <Page>
      <Heading title="Schedule">
        While it is enabled, the server says the message to the agent at these times.
      </Heading>
      <Columns>
        <TextField source={inside(source, 'name')} />
        <TextField source={inside(source, 'message')} />
      </Columns>
      <Columns>
        <AgentChoice source={inside(source, 'agentId')} />
        <ChoiceField source={inside(source, 'environment')} />
      </Columns>
      <TimingFields source={source} />
      <SwitchField source={inside(source, 'enabled')} />
      <Fold source={source} keys={others} title="Version, user and conversation">
        <SchemaFields source={source} except={USUAL} />
      </Fold>
    </Page>
  );
}

function TimingFields({ source }: FormProps): ReactNode {
  const form = useForm();
  const schedule = useValue(source);
  const has = (key: string): boolean => (valueAt(schedule, key) ?? null) !== null;
  // Emptying the field removes it from the file, and must not take the field away from under the cursor.
  const [last, setLast] = useState<Timing>('cronExpression');
  const timing = TIMING_KEYS.find(has) ?? last;
  if (timing !== last) setLast(timing);
  const field = inside(source, timing);

  function choose(next: Timing): void {
    const removals = [...TIMING_KEYS, 'triggerType']
      .filter((key) => key !== next && has(key))
      .map((key): Edit => ({ kind: 'remove', source: inside(source, key) }));
    form.edit([{ kind: 'set', source: inside(source, next), value: TIMINGS[next].create() }, ...removals]);
  }

  return (
    <>
      <Columns>
        <Labelled source={inside(source, 'triggerType')} label="Fires" help="How its times are given.">
          {(control) => (
            <Select {...control} value={timing} onChange={choose}>
              {TIMING_KEYS.map((key) => (
                <option key={key} value={key}>
                  {TIMINGS[key].title}
                </option>
              ))}
            </Select>
          )}
        </Labelled>
        {timing === 'heartbeatIntervalSeconds' && <NumberField source={field} label="Seconds between" />}
        {timing === 'oneTimeAt' && <TextField source={field} label="At" />}
        {timing === 'cronExpression' && (
          <>
            <TextField source={field} />
            <TextField source={inside(source, 'timeZone')} />
          </>
        )}
      </Columns>
      <Hint>{TIMINGS[timing].hint}</Hint>
    </>
  );
}
