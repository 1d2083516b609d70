import { useEffect, useState } from 'react';
import { messageOf, Refusal } from '#shared/problems/refusal';
import type { Watch } from '../connection/client';

export interface Outcome<Result> {
  readonly result?: Result;
  readonly refusal?: Refusal;
}

/** What `ask` comes to; empty while that is under way. Another function cancels it, and is asked instead. */
export function useOutcome<Result>(ask: (watch: Watch) => Promise<Result>): Outcome<Result> {
  const [last, setLast] = useState<Outcome<Result> & { readonly ask: unknown }>();
  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    ask({ signal }).then(
      (result) => !signal.aborted && setLast({ ask, result }),
      (error: unknown) => !signal.aborted && setLast({ ask, refusal: asRefusal(error) }),
    );
    return () => controller.abort();
  }, [ask]);
  return last?.ask === ask ? last : {};
}

export function asRefusal(error: unknown): Refusal {
  return error instanceof Refusal ? error : new Refusal('failed', messageOf(error));
}
