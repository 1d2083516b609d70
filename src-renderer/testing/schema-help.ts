// Completion and hover in test files.
import { languages, Range, type editor, type IDisposable, type IPosition } from 'monaco-editor/editor';
import { isTestFile } from '#shared/testing/test-file';
import { fileOfModel } from '../editor/store';
import { cursorAfter, schemasAt, type YamlCursor } from './yaml-cursor';

export function schemaHelp(): IDisposable[] {
  return [
    languages.registerCompletionItemProvider('yaml', { provideCompletionItems }),
    languages.registerHoverProvider('yaml', { provideHover }),
  ];
}

function cursorAt(model: editor.ITextModel, lineNumber: number, column: number): YamlCursor | undefined {
  if (!isTestFile(fileOfModel(model) ?? '')) return undefined;
  return cursorAfter(model.getValueInRange(new Range(1, 1, lineNumber, column)));
}

function provideCompletionItems(model: editor.ITextModel, position: IPosition): languages.CompletionList {
  const { lineNumber } = position;
  const { startColumn, endColumn } = model.getWordUntilPosition(position);
  const cursor = cursorAt(model, lineNumber, startColumn);
  if (!cursor) return { suggestions: [] };
  const range = new Range(lineNumber, startColumn, lineNumber, endColumn);
  const schemas = schemasAt(cursor.keys);
  const { EnumMember, Field } = languages.CompletionItemKind;

  if (cursor.isValue) {
    const values = schemas.flatMap((schema) => schema.enum ?? schema.const ?? []).map(String);
    return { suggestions: values.map((label) => ({ label, insertText: label, kind: EnumMember, range })) };
  }
  const keys = new Set(schemas.flatMap(({ properties = {} }) => Object.keys(properties)));
  const suggestions = [...keys].map((label) => ({
    label,
    insertText: `${label}: `,
    kind: Field,
    documentation: schemasAt([...cursor.keys, label])[0]?.description,
    range,
  }));
  return { suggestions };
}

function provideHover(model: editor.ITextModel, position: IPosition): languages.Hover | undefined {
  const { lineNumber } = position;
  const word = model.getWordAtPosition(position);
  if (!word || model.getLineContent(lineNumber)[word.endColumn - 1] !== ':') return undefined;
  const cursor = cursorAt(model, lineNumber, word.startColumn);
  const value = cursor && !cursor.isValue && schemasAt([...cursor.keys, word.word])[0]?.description;
  if (!value) return undefined;
  return {
    contents: [{ value }],
    range: new Range(lineNumber, word.startColumn, lineNumber, word.endColumn),
  };
}
