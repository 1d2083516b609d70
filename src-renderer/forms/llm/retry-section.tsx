import type { ReactNode } from 'react';
import { Section, UnknownFields, type FormProps, type Labels } from '../kit';

const LINES: readonly Labels[] = [
  { maxAttempts: 'Attempts', backoffDelayMs: 'First wait in ms' },
  { backoffMultiplier: 'Growth of the wait', maxBackoffDelayMs: 'Longest wait in ms' },
];

export function RetrySection({ source }: FormProps): ReactNode {
  return (
    <Section source={source} title="Retry" lines={LINES}>
      <UnknownFields source={source} />
    </Section>
  );
}
