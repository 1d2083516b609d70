// A form's side of a buffer. The text stays in the Monaco model, and with it the undo history.
import type { editor } from 'monaco-editor/editor';
import type { Draft } from '#shared/json-text/draft';
import type { Edit } from '#shared/json-text/edit';
import type { JsonPath } from '#shared/problems/source';
import type { Json, JsonReading } from '#shared/values/read-json';
import { changeText } from '../../editor/apply-edits';
import type { Format } from './format';

export interface FormDocument {
  readonly format: Format['name'];
  /** The same object until the text changes. What a form's edit did not touch keeps its identity. */
  readonly read: () => JsonReading<Json>;
  readonly subscribe: (listener: () => void) => () => void;
  /** One undo step, or a part of the last one if that was made under the same `run`. */
  readonly edit: (edits: readonly Edit[], run?: string) => void;
  readonly endRun: () => void;
  readonly copy: Draft['copy'];
  readonly pathAt: (offset: number) => JsonPath;
  /** Cuts the text along a path, which the first edit there would have to do. */
  readonly prepare: (path: JsonPath) => void;
}

interface Version {
  readonly id: number;
  readonly text: string;
  readonly reading: JsonReading<Json>;
  readonly draft?: Draft;
}

const documents = new WeakMap<editor.ITextModel, FormDocument>();

export function documentOf(model: editor.ITextModel, createFormat: () => Format): FormDocument {
  const document = documents.get(model) ?? createDocument(model, createFormat());
  documents.set(model, document);
  return document;
}

function createDocument(model: editor.ITextModel, format: Format): FormDocument {
  let version: Version | undefined;
  let lastRun: { name: string; versionId: number } | undefined;

  function current(): Version {
    if (version && (model.isDisposed() || version.id === model.getVersionId())) return version;
    const text = model.getValue();
    version = { id: model.getVersionId(), text, reading: format.read(text) };
    return version;
  }

  function currentDraft(): Draft | undefined {
    const { text, reading, draft, id } = current();
    if (draft || reading.fault) return draft;
    version = { id, text, reading, draft: format.draft(text, reading.value) };
    return version.draft;
  }

  function endRun(): void {
    lastRun = undefined;
    if (!model.isDisposed()) model.pushStackElement();
  }

  function edit(edits: readonly Edit[], run?: string): void {
    const { id, text: before, reading } = current();
    const draft = currentDraft();
    if (!draft || model.isDisposed()) return;
    // A refused edit spoils the draft.
    version = { id, text: before, reading };
    for (const each of edits) draft.apply(each);
    const text = draft.text();
    if (text === before) return;

    if (run === undefined || run !== lastRun?.name || id !== lastRun.versionId) endRun();
    // Listeners read while the model changes, and must find the new version ready.
    version = { id: id + 1, text, reading: { value: draft.value() }, draft };
    changeText(model, before, text);
    if (run === undefined) endRun();
    else lastRun = { name: run, versionId: model.getVersionId() };
  }

  function subscribe(listener: () => void): () => void {
    const subscription = model.onDidChangeContent(listener);
    return () => subscription.dispose();
  }

  return {
    format: format.name,
    read: () => current().reading,
    pathAt: (offset) => format.pathAt(current().text, offset),
    subscribe,
    edit,
    endRun,
    copy: (path) => currentDraft()?.copy(path),
    prepare: (path) => currentDraft()?.prepare(path),
  };
}
