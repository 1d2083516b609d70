import {
  KeyCode,
  KeyMod,
  languages,
  Range,
  type editor,
  type IDisposable,
  type IPosition,
} from 'monaco-editor/editor';
import { MOST_COMPLETIONS, type Completion, type Cursor } from '#shared/contract/language';
import { jsonKindOf } from '#shared/documents/kinds';
import type { Span } from '#shared/problems/source';
import { isYaml } from '#shared/yaml-text/is-yaml';
import type { EditorExtension } from '../editor/extensions';
import { fileOfModel } from '../editor/store';
import { attempt } from '../ui/toasts';
import { cursorIn, highlightsIn, type JsonCursor } from './json-cursor';
import { completionsAt, explanationAt, NAME_COMMANDS } from './service';
import tones from './tones.module.css';

const { CompletionItemKind: Icon, CompletionItemInsertTextRule } = languages;
const ICONS: Readonly<Record<Completion['kind'], languages.CompletionItemKind>> = {
  expression: Icon.EnumMember,
  action: Icon.Event,
  rule: Icon.Class,
  property: Icon.Property,
  call: Icon.Function,
  reply: Icon.Struct,
  snippet: Icon.Text,
  variable: Icon.Variable,
  file: Icon.File,
  key: Icon.Field,
  member: Icon.Method,
  section: Icon.Keyword,
  namespace: Icon.Module,
};
const KEYS = { definition: KeyCode.F12, uses: KeyMod.Shift | KeyCode.F12, rename: KeyCode.F2 };
/** Colours move along with the text, so working them out can wait for a pause in the typing. */
const COLOURING_DELAY_MS = 120;
const LINES_COLOURED_AROUND = 60;

export const languageHelp: EditorExtension = (view) => [
  languages.registerCompletionItemProvider('json', {
    triggerCharacters: [...'"{.#/:,('],
    provideCompletionItems,
  }),
  languages.registerHoverProvider('json', { provideHover }),
  ...(['definition', 'uses', 'rename'] as const).map((id) =>
    view.addAction({
      id: `botbench.${id}`,
      label: NAME_COMMANDS[id].title,
      keybindings: [KEYS[id]],
      contextMenuGroupId: 'navigation',
      run: () => attempt(NAME_COMMANDS[id].run(nameCursorAt(view.getModel(), view.getPosition()))),
    }),
  ),
  view.onMouseUp(({ event, target }) => {
    const found =
      (event.ctrlKey || event.metaKey) && event.leftButton && nameCursorAt(view.getModel(), target.position);
    if (found) attempt(NAME_COMMANDS.definition.run(found));
  }),
  ...colourTemplates(view),
];

function cursorAt(model: editor.ITextModel | null, position: IPosition | null): JsonCursor | undefined {
  const file = fileOfModel(model);
  if (!model || !position || !file || !jsonKindOf(file)) return undefined;
  return cursorIn(file, textThrough(model, position.lineNumber), model.getOffsetAt(position));
}

/** No string runs past its line, and its path depends only on what comes before. */
function textThrough(model: editor.ITextModel, line: number): string {
  return model.getValueInRange(new Range(1, 1, line + 1, 1));
}

/** The workbench finds the name in a YAML file itself. */
function nameCursorAt(model: editor.ITextModel | null, position: IPosition | null): Cursor | undefined {
  const file = fileOfModel(model);
  if (!model || !position || !file || !isYaml(file)) return cursorAt(model, position)?.cursor;
  return { source: { file, path: [] }, text: model.getValue(), offset: model.getOffsetAt(position) };
}

function rangeOf(model: editor.ITextModel, { start, end }: Span): Range {
  return Range.fromPositions(model.getPositionAt(start), model.getPositionAt(end));
}

async function provideCompletionItems(
  model: editor.ITextModel,
  position: IPosition,
): Promise<languages.CompletionList | undefined> {
  const found = cursorAt(model, position);
  if (!found) return undefined;
  const { lineNumber, column } = position;
  const lineStart = model.getOffsetAt(position) - column;
  const escaped = (text: string): string =>
    JSON.stringify(text)
      .slice(1, -1)
      .replace(/[$}\\]/g, '\\$&');

  const suggestions = (await completionsAt(found.cursor)).map(
    (completion, rank): languages.CompletionItem => {
      const { label, kind, detail, documentation, text, span, caret = text.length } = completion;
      const { start, end } = found.place(span);
      return {
        label: { label, description: detail },
        kind: ICONS[kind],
        documentation,
        range: new Range(lineNumber, start - lineStart, lineNumber, end - lineStart),
        insertText: `${escaped(text.slice(0, caret))}$0${escaped(text.slice(caret))}`,
        insertTextRules: CompletionItemInsertTextRule.InsertAsSnippet,
        filterText: text.startsWith('[') ? `.${label}` : label,
        sortText: String(rank).padStart(3, '0'),
      };
    },
  );
  // The list is capped, so each further letter has to ask again.
  return { suggestions, incomplete: suggestions.length >= MOST_COMPLETIONS };
}

async function provideHover(
  model: editor.ITextModel,
  position: IPosition,
): Promise<languages.Hover | undefined> {
  const found = cursorAt(model, position);
  const explanation = found && (await explanationAt(found.cursor));
  if (!explanation || model.isDisposed()) return undefined;
  const plain = (text: string): string => text.replace(/[!-/:-@[-`{-~]/g, '\\$&');
  const value = [`**${plain(explanation.title)}**`, ...explanation.lines.map(plain)].join('\n\n');
  return { range: rangeOf(model, found.place(explanation.span)), contents: [{ value }] };
}

function colourTemplates(view: editor.ICodeEditor): IDisposable[] {
  const colours = view.createDecorationsCollection();
  let timer: number | undefined;

  function colour(): void {
    const model = view.getModel();
    const file = fileOfModel(model);
    const visible = view.getVisibleRanges();
    if (!model || !file || !jsonKindOf(file)) return;
    const firstLine = (visible[0]?.startLineNumber ?? 1) - LINES_COLOURED_AROUND;
    const lastLine = (visible.at(-1)?.endLineNumber ?? 1) + LINES_COLOURED_AROUND;
    const lineStart = (lineNumber: number): number => model.getOffsetAt({ lineNumber, column: 1 });
    const part = { start: lineStart(firstLine), end: lineStart(lastLine) };
    colours.set(
      highlightsIn(file, textThrough(model, lastLine), part).map((piece) => ({
        range: rangeOf(model, piece),
        options: { inlineClassName: tones[piece.tone] },
      })),
    );
  }
  function schedule(): void {
    window.clearTimeout(timer);
    timer = window.setTimeout(colour, COLOURING_DELAY_MS);
  }

  return [
    view.onDidChangeModel(schedule),
    view.onDidChangeModelContent(schedule),
    view.onDidScrollChange(schedule),
    { dispose: () => window.clearTimeout(timer) },
  ];
}
