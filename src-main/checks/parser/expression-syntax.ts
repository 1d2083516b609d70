// The server reads any text as expressions, so a slip in one gives a strange name rather than an error.
import { slotsOf } from '#main/outline/slots';
import type { Document } from '#shared/documents/kinds';
import type { Finding } from '#shared/problems/problem';
import { inside, type Source } from '#shared/problems/source';
import { eachDocument, isOfKind } from '../family';
import { conditionsOfType, outlineOf, settingOf } from '../rules/outline';
import { changeTo, spanning, warning } from '../warning';
import { offersIn } from './offers';

type Fault = { readonly kind: 'unclosed' | 'unopened' | 'joined'; readonly at: number };

export const expressionSyntax = eachDocument((document) =>
  expressionTexts(document).flatMap(({ text, source }) => {
    // What a template yields is known only when it runs.
    const fault = text.includes('{') ? undefined : faultOfExpressions(text);
    return fault ? explain(fault, text, source) : [];
  }),
);

function expressionTexts(document: Document): { text: string; source: Source }[] {
  // An output set is saved often and mostly holds templates, so its slots are not worth listing for this.
  if (isOfKind(document, 'outputs')) {
    return offersIn(document)
      .flat()
      .map(({ expressions = '', source }) => ({ text: expressions, source: inside(source, 'expressions') }));
  }
  const inContext = isOfKind(document, 'rules')
    ? conditionsOfType(outlineOf(document), 'contextmatcher')
    : [];
  return [
    ...slotsOf(document).filter(({ kind }) => kind === 'expressions'),
    ...inContext.map((matcher) => ({
      text: matcher.configs.expressions ?? '',
      source: settingOf(matcher, 'expressions'),
    })),
  ];
}

export function faultOfExpressions(text: string): Fault | undefined {
  const open: number[] = [];
  for (let at = 0; at < text.length; at++) {
    if (text[at] === '(') open.push(at);
    if (text[at] !== ')') continue;
    if (open.pop() === undefined) return { kind: 'unopened', at };
    if (/[^\s,)]/.test(text[at + 1] ?? '')) return { kind: 'joined', at };
  }
  return open[0] === undefined ? undefined : { kind: 'unclosed', at: open[0] };
}

function explain({ kind, at }: Fault, text: string, source: Source): Finding {
  if (kind === 'joined') {
    const message = `The server takes the character after ) for a comma, so "${text[at + 1]}" is lost. Put a comma between the expressions.`;
    const fix = changeTo(source, `${text.slice(0, at + 1)}, ${text.slice(at + 1)}`);
    return warning('missing-comma', spanning(source, at, 2), message, fix);
  }
  const fault = kind === 'unclosed' ? 'never closed' : 'never opened';
  const message = `This bracket is ${fault}, so the server reads other expressions than you meant. Balance the brackets.`;
  // With a comma, there is more than one place where the bracket could close.
  const closed = `${text.trimEnd()})`;
  const fix =
    kind === 'unclosed' && !text.includes(',') && !faultOfExpressions(closed)
      ? changeTo(source, closed)
      : undefined;
  return warning('unbalanced-brackets', spanning(source, at, 1), message, fix);
}
