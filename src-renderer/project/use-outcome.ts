import { useEffect, useState } from 'react';
import { messageOf, Refusal } from '#shared/problems/refusal';

export interface Outcome<Result> {
  readonly result?: Result;
  readonly refusal?: Refusal;
}

/** What `ask` comes to; empty while that is under way. It is asked again when it is another function. */
export function useOutcome<Result>(ask: () => Promise<Result>): Outcome<Result> {
  const [last, setLast] = useState<Outcome<Result> & { readonly ask: unknown }>();
  useEffect(() => {
    let isWanted = true;
    ask().then(
      (result) => isWanted && setLast({ ask, result }),
      (error: unknown) => isWanted && setLast({ ask, refusal: asRefusal(error) }),
    );
    return () => void (isWanted = false);
  }, [ask]);
  return last?.ask === ask ? last : {};
}

export function asRefusal(error: unknown): Refusal {
  return error instanceof Refusal ? error : new Refusal('failed', messageOf(error));
}
