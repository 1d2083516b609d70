import { liveWorld, newRecording, type Outside, type ServerValues } from '#main/conversations/recording';
import { httpStep } from '#main/engine/http/step';
import { attempt } from '#main/engine/turn/steps';
import type { Project } from '#main/project/project';
import type { CallPreview } from '#shared/contract/forms';
import { Refusal } from '#shared/problems/refusal';
import { compilationWith, readDraft, type Draft } from './draft';
import { eventsOf, gapsIn, scratchTurn, type Scene } from './scratch-turn';

export interface CallSetting extends Pick<Outside, 'send' | 'secret'> {
  readonly project: Project;
  readonly values: ServerValues;
  readonly scene: Scene | undefined;
}

const ANY_ACTION = '*';

/** Runs an HTTP step in which only this call is due. It waits even for requests that a turn would not. */
export async function previewCall(
  draft: Draft,
  position: number,
  setting: CallSetting,
): Promise<CallPreview> {
  const { project, values, scene, send, secret } = setting;
  const document = readDraft('http', draft);
  const call = document.content.httpCalls[position];
  if (!call) throw new Refusal('missing', `${draft.file} has no call number ${position + 1}.`);

  const httpCalls = document.content.httpCalls.map((each) => ({
    ...each,
    actions: each === call ? [ANY_ACTION] : [],
  }));
  const alone = { ...document, content: { ...document.content, httpCalls } };
  const source = { file: draft.file, path: ['httpCalls', position] };
  const step = { config: { uri: draft.file }, extensions: {} };
  const run = httpStep.compile(step, source, compilationWith(alone, project));
  if (!run) throw new Refusal('invalid', `${draft.file} has errors. Mend them first.`);

  const detached: Promise<unknown>[] = [];
  const recording = newRecording(0, values);
  const world = liveWorld(recording, {
    send,
    secret,
    detach: (work) => void detached.push(work),
    storeSecret: () => undefined,
    recall: () => [],
    remember: () => undefined,
  });
  const turn = scratchTurn(scene, world);
  if (turn.actions.length === 0) turn.setActions([call.actions[0] ?? ANY_ACTION]);
  const failure = await attempt(turn, httpStep.name, source, run);
  await Promise.all(detached);
  const events = eventsOf(turn);
  return { exchanges: recording.exchanges, events, failure, ...gapsIn(events) };
}
