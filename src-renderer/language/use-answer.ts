import { useEffect, useMemo, useRef, useState } from 'react';
import { attempt } from '../ui/toasts';

interface Asking<Answer> {
  /** The earlier answer stays until this one arrives. */
  readonly ask: (question: () => Promise<Answer | undefined>, delay?: number) => void;
  /** Also drops an answer that is still on its way. */
  readonly set: (answer: Answer | undefined) => void;
}

/** The answer to the latest of some questions, whichever order they are answered in. */
export function useAnswer<Answer>(): [Answer | undefined, Asking<Answer>] {
  const [answer, setAnswer] = useState<Answer>();
  const latest = useRef<number>(undefined);
  useEffect(() => () => window.clearTimeout(latest.current), []);
  const asking = useMemo(
    (): Asking<Answer> => ({
      ask(question, delay = 0) {
        window.clearTimeout(latest.current);
        const own = window.setTimeout(
          () => attempt(question().then((given) => latest.current === own && setAnswer(given))),
          delay,
        );
        latest.current = own;
      },
      set(given) {
        window.clearTimeout(latest.current);
        latest.current = undefined;
        setAnswer(given);
      },
    }),
    [],
  );
  return [answer, asking];
}
