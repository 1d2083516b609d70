import type { ReactNode } from 'react';
import type { HttpRequest } from '#shared/conversation/http';
import { MOCKED_MODEL_SCHEME } from '#shared/conversation/model';
import { call } from '../connection/client';
import { Button } from '../ui/button';
import { ask } from '../ui/dialog';
import { attempt } from '../ui/toasts';
import { createMock } from './mock-dialog';
import { createModelMock } from './model-mock-dialog';
import { changeNetwork } from './store';

async function allowHostOf({ url }: HttpRequest): Promise<boolean> {
  const { host } = new URL(url);
  const answer = await ask({
    title: `Allow ${host}?`,
    description:
      "This project's requests to it will really be sent, with whatever secrets they use. You can take that back under Mocks.",
    confirm: 'Allow',
  });
  if (answer) await changeNetwork(call('network.allow', { host }));
  return answer !== undefined;
}

interface BlockedActionsProps {
  readonly request: HttpRequest;
  /** Of a request to a model: the message that a mock reply is to match. */
  readonly modelInput?: string;
  readonly onSolved?: () => Promise<void>;
}

/** The two ways to get a blocked request answered. */
export function BlockedActions({ request, modelInput, onSolved }: BlockedActionsProps): ReactNode {
  const solve = (way: Promise<boolean>): void =>
    attempt(way.then((isSolved) => (isSolved ? onSolved?.() : undefined)));
  return (
    <>
      <Button
        variant="primary"
        onClick={() => solve(modelInput === undefined ? createMock(request) : createModelMock(modelInput))}
      >
        {modelInput === undefined ? 'Create a mock' : 'Create a mock reply'}
      </Button>
      {!request.url.startsWith(MOCKED_MODEL_SCHEME) && (
        <Button onClick={() => solve(allowHostOf(request))}>Allow this host</Button>
      )}
    </>
  );
}
