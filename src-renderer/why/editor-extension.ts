import { getLocation } from 'jsonc-parser';
import { KeyCode, type editor } from 'monaco-editor/editor';
import { kindOf } from '#shared/documents/kinds';
import { Refusal } from '#shared/problems/refusal';
import type { JsonPath } from '#shared/problems/source';
import { call } from '../connection/client';
import type { EditorExtension } from '../editor/extensions';
import { bufferOf, fileOfModel } from '../editor/store';
import { attempt } from '../ui/toasts';
import { askAbout } from './store';
import { subjectAround } from './subject-around';

const CAN_ASK = 'botbenchCanAskWhy';

async function askAtCursor(view: editor.ICodeEditor): Promise<void> {
  const buffer = bufferOf(fileOfModel(view.getModel()));
  const position = view.getPosition();
  if (!buffer || !position) return;
  const { file, model, isDirty } = buffer;
  if (isDirty)
    throw new Refusal('conflict', 'The bot runs on the saved files. Save this one, and ask again.');
  const path =
    kindOf(file) === 'dialogues'
      ? await dialogueAt(file, position.lineNumber)
      : getLocation(model.getValue(), model.getOffsetAt(position)).path;
  const subject = subjectAround({ file, path });
  if (!subject)
    throw new Refusal('invalid', 'Put the cursor in a rule, an output or a dialogue, and ask again.');
  askAbout(subject);
}

async function dialogueAt(file: string, at: number): Promise<JsonPath> {
  const places = await call('debugger.places', { file });
  return (
    places.find(({ kind, line, endLine }) => kind === 'dialogue' && line <= at && at <= endLine)?.source
      .path ?? []
  );
}

export const whyInText: EditorExtension = (view) => {
  const canAsk = view.createContextKey<boolean>(CAN_ASK, false);
  return [
    view.onDidChangeModel(() => {
      const kind = kindOf(fileOfModel(view.getModel()) ?? '');
      canAsk.set(kind === 'rules' || kind === 'outputs' || kind === 'dialogues');
    }),
    view.addAction({
      id: 'botbench.why',
      label: 'Why, or why not, in this turn?',
      keybindings: [KeyCode.F4],
      precondition: CAN_ASK,
      contextMenuGroupId: 'debug',
      run: () => attempt(askAtCursor(view)),
    }),
  ];
};
