// Monaco, set up for a project's files. It is large, so reach this module through `import()` or a lazy view.
import './monaco-features';
import { editor, MarkerSeverity, Uri } from 'monaco-editor/editor';
import EditorWorker from 'monaco-editor/editor/editor.worker?worker';
import JsonWorker from 'monaco-editor/languages/features/json/json.worker?worker';
import { jsonDefaults } from 'monaco-editor/languages/features/json/register';
import { jsonSchemaOf } from '#shared/documents/json-schema';
import { JSON_KINDS, kindOf } from '#shared/documents/kinds';
import { isError, type Problem } from '#shared/problems/problem';
import { useTheme } from '../ui/theme';
import { applyEditorTheme } from './monaco-theme';
import { pairsBrackets } from './text-options';

self.MonacoEnvironment = {
  getWorker: (_id, label) => (label === 'json' ? new JsonWorker() : new EditorWorker()),
};

jsonDefaults.setDiagnosticsOptions({
  validate: true,
  allowComments: true,
  comments: 'ignore',
  enableSchemaRequest: false,
  // Schemas serve completion and hover. What is an error is for the checks to say, as the server is lenient.
  schemaValidation: 'ignore',
  schemas: JSON_KINDS.map((kind) => ({
    uri: `botbench://schemas/${kind}`,
    fileMatch: [`kind-${kind}/**`],
    schema: jsonSchemaOf(kind),
  })),
});

applyEditorTheme();
useTheme.subscribe(applyEditorTheme);
// Widths measured with the fallback font would misplace the cursor.
document.fonts.addEventListener('loadingdone', () => editor.remeasureFonts());

/** The language follows from the file's extension, and the schema from the kind at the head of the URI. */
export function createModel(file: string, text: string): editor.ITextModel {
  const model = editor.createModel(text, undefined, Uri.file(`/kind-${kindOf(file) ?? 'none'}/${file}`));
  if (!pairsBrackets(model))
    model.updateOptions({
      bracketColorizationOptions: { enabled: false, independentColorPoolPerBracketType: false },
    });
  return model;
}

let lastCopy = 0;

/** A text to compare a file with. It is coloured as the file is, and belongs to no buffer. */
export function createCopy(file: string, text: string): editor.ITextModel {
  return editor.createModel(text, undefined, Uri.file(`/copy-${++lastCopy}/${file}`));
}

export function markProblems(model: editor.ITextModel, problems: readonly Problem[]): void {
  const markers = problems.map((problem) => ({
    severity: isError(problem) ? MarkerSeverity.Error : MarkerSeverity.Warning,
    message: problem.message,
    code: problem.code,
    startLineNumber: problem.line,
    startColumn: problem.column,
    endLineNumber: problem.endLine,
    endColumn: problem.endColumn,
  }));
  editor.setModelMarkers(model, 'botbench', markers);
}
