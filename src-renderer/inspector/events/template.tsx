import { Fragment, type ReactNode } from 'react';
import type { TemplateEvent } from '#shared/trace/trace';
import { Faint } from '../../ui/pane';
import { Badge, Notice } from '../../ui/tone';
import { ValueText } from '../../ui/value';
import { InlineLink } from '../../why/inline-link';
import styles from './events.module.css';

type Lookup = TemplateEvent['lookups'][number];

/** An argument is looked up too, and lies inside the expression that has it. */
function outermost(lookups: readonly Lookup[]): Lookup[] {
  const kept: Lookup[] = [];
  for (const lookup of [...lookups].sort((one, other) => one.start - other.start || other.end - one.end))
    if (lookup.start >= (kept.at(-1)?.end ?? 0)) kept.push(lookup);
  return kept;
}

/** A template before and after, and the value of each expression in it. */
export function TemplateChange({ source, template, result, error, lookups }: TemplateEvent): ReactNode {
  const marked = outermost(lookups);
  const values = new Map(lookups.map(({ start, end, value }) => [template.slice(start, end), value]));
  return (
    <div className={styles.template}>
      <Faint>before</Faint>
      <InlineLink source={source}>
        <code>
          {marked.map(({ start, end, value }, at) => (
            <Fragment key={start}>
              {template.slice(marked[at - 1]?.end ?? 0, start)}
              <mark data-missing={value == null}>{template.slice(start, end)}</mark>
            </Fragment>
          ))}
          {template.slice(marked.at(-1)?.end ?? 0)}
        </code>
      </InlineLink>
      <Faint>after</Faint>
      {result === undefined ? <Notice tone="warning">{error}</Notice> : <ValueText value={result} />}
      {values.size > 0 && (
        <>
          <Faint>with</Faint>
          <ul>
            {[...values].map(([expression, value]) => (
              <li key={expression}>
                <code>{expression}</code>{' '}
                {value === undefined ? <Badge tone="error">missing</Badge> : <ValueText value={value} />}
              </li>
            ))}
          </ul>
        </>
      )}
    </div>
  );
}
