import { Bug, Check, Play } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ListedTest } from '#shared/contract/testing';
import type { Location } from '#shared/problems/source';
import type { TestFailure } from '#shared/testing/results';
import { writeJson } from '#shared/values/write-json';
import { openLocation } from '../editor/opening';
import { Button, IconButton, LinkButton } from '../ui/button';
import { Faint } from '../ui/pane';
import { attempt } from '../ui/toasts';
import { formatDuration } from '../ui/wording';
import { ExplanationView } from '../why/explanation-view';
import { accept, openInDebugger } from './remedies';
import { runTests } from './running';
import type { ShownResult } from './store';
import styles from './testing.module.css';

interface TestDetailsProps {
  readonly test: ListedTest;
  readonly result: ShownResult | undefined;
}

export function TestDetails({ test, result }: TestDetailsProps): ReactNode {
  return (
    <>
      <header className={styles.heading}>
        <h3>{test.name}</h3>
        <IconButton icon={Play} label="Run this test" onClick={() => attempt(runTests([test]))} />
      </header>
      {result?.status !== 'failed' && (
        <p>
          <Place location={test.location} />{' '}
          <Faint>
            {result
              ? (result.skipReason ?? `passed in ${formatDuration(result.durationMs)}`)
              : 'has not run yet'}
          </Faint>
        </p>
      )}
      {result?.isOutdated && <Faint>The file has changed since this run. Run the test again.</Faint>}
      {result?.failures.map((failure, index) => (
        <Failure key={index} failure={failure} isOutdated={result.isOutdated} />
      ))}
    </>
  );
}

function Failure({ failure, isOutdated }: { failure: TestFailure; isOutdated?: boolean }): ReactNode {
  const { location, input, expected, found, why, accepted } = failure;
  return (
    <div className={styles.failure}>
      <p>
        <Place location={location} /> {input !== undefined && <Faint>after “{input}”</Faint>}
      </p>
      <dl className={styles.comparison}>
        <div data-side="expected">
          <dt>Expected</dt>
          <dd>{expected}</dd>
        </div>
        <div data-side="found">
          <dt>Found</dt>
          <dd>{found}</dd>
        </div>
      </dl>
      <div className={styles.buttons}>
        <Button icon={Bug} disabled={isOutdated} onClick={() => attempt(openInDebugger(failure))}>
          Open in the debugger
        </Button>
        {accepted !== undefined && (
          <Button
            icon={Check}
            title={`Expect ${writeJson(accepted)} from now on`}
            disabled={isOutdated}
            onClick={() => attempt(accept(failure))}
          >
            Accept
          </Button>
        )}
      </div>
      {why.map((explanation, index) => (
        <ExplanationView key={index} explanation={explanation} />
      ))}
    </div>
  );
}

function Place({ location }: { readonly location: Location }): ReactNode {
  return (
    <LinkButton
      onClick={() => attempt(openLocation(location))}
    >{`${location.file}:${location.line}`}</LinkButton>
  );
}
