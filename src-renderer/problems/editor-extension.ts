import { editor, languages } from 'monaco-editor/editor';
import type { Problem } from '#shared/problems/problem';
import type { EditorExtension } from '../editor/extensions';
import { bufferOf, fileOfModel } from '../editor/store';
import { useProject } from '../project/store';
import { attempt } from '../ui/toasts';
import { fixProblem, silencingsOf } from './remedies';

const RUN = 'botbench.remedy';

export const quickFixes: EditorExtension = () => [
  editor.registerCommand(RUN, (_, run: () => Promise<void>) => attempt(run())),
  languages.registerCodeActionProvider(
    'json',
    { provideCodeActions },
    { providedCodeActionKinds: ['quickfix'] },
  ),
];

function provideCodeActions(
  model: editor.ITextModel,
  _range: unknown,
  { markers }: languages.CodeActionContext,
): languages.CodeActionList {
  const buffer = bufferOf(fileOfModel(model));
  // Problems are about the saved text, so with unsaved edits their places may be wrong.
  const problems = buffer && !buffer.isDirty ? (useProject.getState().project?.problems ?? []) : [];
  const marked = markers.flatMap((marker) => {
    const problem = problems.find((each) => each.file === buffer?.file && isMarkedBy(marker, each));
    return problem ? { marker, problem } : [];
  });
  const fixes = marked.flatMap(({ marker, problem }) =>
    problem.fix ? { ...action(marker, problem.fix.title, () => fixProblem(problem)), isPreferred: true } : [],
  );
  const silencings = marked.flatMap(({ marker, problem }) =>
    silencingsOf(problem).map(({ title, run }) => action(marker, title, run)),
  );
  return { actions: [...fixes, ...silencings], dispose: () => undefined };
}

function isMarkedBy(marker: editor.IMarkerData, { code, line, column }: Problem): boolean {
  return marker.code === code && marker.startLineNumber === line && marker.startColumn === column;
}

function action(marker: editor.IMarkerData, title: string, run: () => Promise<void>): languages.CodeAction {
  return { title, kind: 'quickfix', diagnostics: [marker], command: { id: RUN, title, arguments: [run] } };
}
