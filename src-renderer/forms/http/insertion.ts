// Takes a value that was picked in the reply to the field that the author was last in.
import { useState, type FocusEvent } from 'react';
import { flushSync } from 'react-dom';
import { inside, type JsonPath, type Source } from '#shared/problems/source';
import type { Value } from '#shared/values/value';
import { attempt, notify } from '../../ui/toasts';
import { textAt, useForm } from '../kit';
import { fromLoopItem, spellPath, type PathSyntax } from './reply-path';

/** The fields that are read after the reply has come. */
const SYNTAXES: Partial<Record<string, PathSyntax>> = {
  valueString: 'template',
  outputValue: 'template',
  quickReplyValue: 'template',
  quickReplyExpressions: 'template',
  pathToTargetArray: 'expression',
  templateFilterExpression: 'expression',
  fromObjectPath: 'path',
  valuePath: 'path',
};

interface Target {
  readonly element: HTMLInputElement | HTMLTextAreaElement;
  readonly source: Source;
  readonly syntax: PathSyntax;
}

export interface Insertion {
  /** The label of the field that a pick goes to. Without one, it goes to the clipboard. */
  readonly into: string | undefined;
  readonly onFocus: (event: FocusEvent) => void;
  readonly pick: (path: JsonPath, value: Value) => void;
}

export function useInsertion({ file }: Source): Insertion {
  const form = useForm();
  const [target, setTarget] = useState<Target>();

  function onFocus({ target: element }: FocusEvent): void {
    if (!(element instanceof HTMLInputElement || element instanceof HTMLTextAreaElement)) return;
    const path = JSON.parse(element.closest<HTMLElement>('[data-path]')?.dataset.path ?? '[]') as JsonPath;
    const syntax = path.includes('postResponse') ? SYNTAXES[String(path.at(-1))] : undefined;
    setTarget(syntax && { element, source: { file, path }, syntax });
  }

  function insert({ element, source, syntax }: Target, path: JsonPath, value: Value): void {
    const key = source.path.at(-1);
    const parent = { file, path: source.path.slice(0, -1) };
    if (key === 'fromObjectPath' && typeof value !== 'string') {
      // A call copies only text from a path, and would store "" for this.
      const template = inside(parent, 'valueString');
      form.edit([
        { kind: 'remove', source },
        { kind: 'set', source: template, value: spell(path, 'template') },
      ]);
      return form.reveal(template);
    }
    const isWhole = syntax === 'path' || key === 'pathToTargetArray';
    const list = isWhole ? '' : textAt(form.get(parent), 'pathToTargetArray');
    const alias = textAt(form.get(parent), 'iterationObjectName') || 'obj';
    const { value: text, selectionStart, selectionEnd } = element;
    const start =
      (isWhole ? '' : text.slice(0, selectionStart ?? undefined)) +
      spell(fromLoopItem(path, list, alias), syntax);
    flushSync(() => form.set(source, isWhole ? start : start + text.slice(selectionEnd ?? text.length)));
    element.focus();
    element.setSelectionRange(start.length, start.length);
  }

  async function pick(path: JsonPath, value: Value): Promise<void> {
    if (target?.element.isConnected) return insert(target, path, value);
    const template = spell(['memory', 'current', 'httpCalls', ...path], 'template');
    await navigator.clipboard.writeText(template);
    notify('success', `Copied ${template}`);
  }

  const into = target?.element.isConnected ? (target.element.ariaLabel ?? undefined) : undefined;
  return { into, onFocus, pick: (path, value) => attempt(pick(path, value)) };
}

function spell(path: JsonPath, syntax: PathSyntax): string {
  const spelled = spellPath(path, syntax);
  if (spelled !== undefined) return spelled;
  throw new Error(`This field has no way to spell ${path.join(' › ')}. Pick a value above it.`);
}
