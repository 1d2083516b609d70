import { inside, type Source } from '#shared/problems/source';
import { toMap } from '#shared/values/value';
import { runPostResponse } from '../http/instructions';
import { refreshRoot } from '../http/render';
import { isBlank } from '../java/text';
import type { Turn } from '../turn/turn';
import { replyValue } from './json';
import { metadataOf, type Response } from './response';
import { showsReply, type TaskRun } from './task';

/** Stores a reply, shows it if the task says so, and runs `postResponse`. */
export function deliver(run: TaskRun, response: Response): void {
  const { turn, task, data, action } = run;
  const { source, id = 'null', type = 'null', responseMetadataObjectName: metadataName } = task;
  const metadata = metadataOf(response);
  if (metadataName) {
    turn.setRecord(`langchain:${metadataName}`, metadata);
    turn.setField('langchain', new Map(turn.current.fields.langchain).set(metadataName, metadata));
  }
  turn.setRecord(`langchain:${type}:${id}`, response.text);

  const name = task.responseObjectName || task.id;
  const value = replyValue(run, response.text);
  const isShown = showsReply(run, response.hadTools) && !isBlank(response.text);
  turn.note({ kind: 'llm-reply', source, name, value, metadata, isShown });
  if (isShown) say(turn, response.text, type, source, action);

  refreshRoot(turn, data, 'memory');
  refreshRoot(turn, data, 'properties');
  if (metadataName) data.set(metadataName, metadata);
  if (name !== undefined) data.set(name, value);
  runPostResponse(turn, task.postResponse, inside(source, 'postResponse'), data, 200);
}

/** The record is a bare text, which keeps the templating step from rendering it. */
export function say(turn: Turn, text: string, label: string, source: Source, action: string): void {
  const earlier = turn.current.fields.output ?? [];
  turn.setRecord(`output:text:langchain:${label}`, text);
  turn.setField('output', [...earlier, toMap({ type: 'text', text, delay: 0 })]);
  const position = earlier.length;
  turn.note({ kind: 'delivery', source, list: 'output', position, cause: { action }, drawn: undefined });
}
