import { Dialog as Radix } from 'radix-ui';
import { useRef, useState, type ReactNode } from 'react';
import { formatProblem } from '#shared/problems/problem';
import { messageOf, Refusal } from '#shared/problems/refusal';
import { isCancellation, type Watch } from '../connection/client';
import { Button } from './button';
import styles from './dialog.module.css';
import { showDialog } from './dialogs';
import { Progress } from './pane';
import { Notice } from './tone';

interface DialogProps {
  readonly title: string;
  readonly description: string;
  readonly children?: ReactNode;
  readonly submitLabel: string;
  /** The dialog closes when this succeeds, and shows the reason when it throws. Long calls take the watch. */
  readonly onSubmit?: (watch: Watch) => unknown;
  /** Submitting leads on instead of closing, as in a wizard. */
  readonly staysOpen?: boolean;
  /** What is submitted. If given, a reason shows only until this changes. */
  readonly answers?: unknown;
  readonly onClose: () => void;
  /** Buttons for other ways out, placed before Cancel. */
  readonly alternatives?: ReactNode;
  /** Submitting deletes something. */
  readonly isDestructive?: boolean;
  readonly isWide?: boolean;
  /** Takes most of the window, and gives its first child the height. */
  readonly isLarge?: boolean;
}

export function Dialog(props: DialogProps): ReactNode {
  const { title, description, children, submitLabel, onSubmit, onClose, alternatives, isWide } = props;
  const [isBusy, setBusy] = useState(false);
  const [failure, setFailure] = useState<{ readonly error: unknown; readonly answers: unknown }>();
  const [step, setStep] = useState<string>();
  const submission = useRef<AbortController>(undefined);

  async function submit(): Promise<void> {
    const { signal } = (submission.current = new AbortController());
    setBusy(true);
    try {
      await onSubmit?.({ signal, onStep: (doing) => signal.aborted || setStep(doing) });
      if (!props.staysOpen) onClose();
    } catch (reason) {
      if (isCancellation(reason, signal)) onClose();
      else setFailure({ error: reason, answers: props.answers });
    } finally {
      setBusy(false);
      setStep(undefined);
    }
  }

  /** Long work may be past stopping, so the dialog stays to see how it ends, unless the author insists. */
  function cancel(): void {
    if (step === undefined || submission.current?.signal.aborted) onClose();
    else setStep('Cancelling');
    submission.current?.abort();
  }

  return (
    <Radix.Root open onOpenChange={cancel}>
      <Radix.Portal>
        <Radix.Overlay className={styles.scrim}>
          {/* A stray click must not throw away what was typed. */}
          <Radix.Content asChild onInteractOutside={(event) => event.preventDefault()}>
            <form
              className={styles.dialog}
              data-wide={isWide}
              data-large={props.isLarge}
              aria-busy={isBusy}
              onSubmit={(event) => {
                event.preventDefault();
                if (!isBusy) void submit();
              }}
            >
              <header>
                <Radix.Title>{title}</Radix.Title>
                <Radix.Description>{description}</Radix.Description>
              </header>
              <div className={styles.body}>
                {children}
                {failure && failure.answers === props.answers && <Reason error={failure.error} />}
              </div>
              {step !== undefined && (
                <div className={styles.track}>
                  <Progress label={step} />
                </div>
              )}
              <footer>
                {step !== undefined && <span role="status">{step}…</span>}
                {alternatives}
                {onSubmit && <Button onClick={cancel}>Cancel</Button>}
                <Button
                  type="submit"
                  variant={props.isDestructive ? 'danger' : 'primary'}
                  aria-disabled={isBusy}
                  autoFocus={!children}
                >
                  {submitLabel}
                </Button>
              </footer>
            </form>
          </Radix.Content>
        </Radix.Overlay>
      </Radix.Portal>
    </Radix.Root>
  );
}

function Reason({ error }: { readonly error: unknown }): ReactNode {
  const problems = error instanceof Refusal ? error.problems : [];
  return (
    <Notice tone="error" isUrgent>
      <p>{messageOf(error)}</p>
      {problems.length > 0 && <pre>{problems.map(formatProblem).join('\n')}</pre>}
    </Notice>
  );
}

interface Question {
  readonly title: string;
  readonly description: string;
  readonly confirm: string;
  readonly alternative?: string;
  readonly isDestructive?: boolean;
}

/** Resolves with undefined if the author cancels. */
export function ask(question: Question): Promise<'confirm' | 'alternative' | undefined> {
  const { title, description, confirm, alternative, isDestructive } = question;
  return showDialog((close) => (
    <Dialog
      title={title}
      description={description}
      submitLabel={confirm}
      onSubmit={() => close('confirm')}
      onClose={close}
      isDestructive={isDestructive}
      alternatives={alternative && <Button onClick={() => close('alternative')}>{alternative}</Button>}
    />
  ));
}
