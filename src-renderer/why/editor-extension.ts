import { getLocation } from 'jsonc-parser';
import { KeyCode, type editor } from 'monaco-editor/editor';
import { kindOf } from '#shared/documents/kinds';
import { Refusal } from '#shared/problems/refusal';
import type { EditorExtension } from '../editor/extensions';
import { bufferOf, fileOfModel } from '../editor/store';
import { attempt } from '../ui/toasts';
import { askAbout } from './store';
import { subjectAround } from './subject-around';

const CAN_ASK = 'botbenchCanAskWhy';

function askAtCursor(view: editor.ICodeEditor): void {
  const buffer = bufferOf(fileOfModel(view.getModel()));
  const position = view.getPosition();
  if (!buffer || !position) return;
  const { file, model, isDirty } = buffer;
  if (isDirty)
    throw new Refusal('conflict', 'The bot runs on the saved files. Save this one, and ask again.');
  const { path } = getLocation(model.getValue(), model.getOffsetAt(position));
  const subject = subjectAround({ file, path });
  if (!subject) throw new Refusal('invalid', 'Put the cursor in a rule or an output, and ask again.');
  askAbout(subject);
}

export const whyInText: EditorExtension = (view) => {
  const canAsk = view.createContextKey<boolean>(CAN_ASK, false);
  return [
    view.onDidChangeModel(() => {
      const kind = kindOf(fileOfModel(view.getModel()) ?? '');
      canAsk.set(kind === 'rules' || kind === 'outputs');
    }),
    view.addAction({
      id: 'botbench.why',
      label: 'Why, or why not, in this turn?',
      keybindings: [KeyCode.F4],
      precondition: CAN_ASK,
      contextMenuGroupId: 'debug',
      run: () => attempt(Promise.resolve(view).then(askAtCursor)),
    }),
  ];
};
