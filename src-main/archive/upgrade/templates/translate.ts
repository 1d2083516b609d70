import { shortenTo } from '#shared/wording';
import { dotted, lower, type Scope } from '../expressions/lower';
import { traitsOf } from '../expressions/traits';
import { readExpression } from '../syntax/expression';
import { holdsThymeleaf, readTemplate, wasTemplate } from '../syntax/template';
import { attempt, isPath, nodesOf, type Expression, type Part } from '../syntax/tree';
import { enterBlock, type Frame } from './blocks';
import { section, type Piece } from './pieces';
import { print } from './print';

export interface Setting {
  readonly scope: Scope;
  readonly escapeHtml: boolean;
  readonly isUrl?: boolean;
}

export interface Translation {
  readonly pieces: readonly Piece[];
  /** False if some of the Thymeleaf is still there, as text. */
  readonly isComplete: boolean;
}

const TAG_ALONE = /^[ \t]*\[(?:#(?:th:block)?\s[^\n]{0,500}["']\s*|\/(?:th:block)?)\][ \t]*\r?$/m;
const SENSITIVE = /(key|token|secret|password|url|uri)$/i;

/** Thymeleaf as Qute. It never throws: what has no translation stays as text, and `scope.doubt` hears why. */
export function translateTemplate(text: string, setting: Setting): Translation {
  if (!wasTemplate(text)) return { pieces: [text], isComplete: true };
  const { doubt } = setting.scope;
  let isComplete = true;

  function keep(written: string, reason: string): Piece[] {
    isComplete = false;
    doubt('unfaithful', `${quote(written)} was kept as plain text, because ${reason}. Rewrite it in Qute.`);
    return [written];
  }

  function printed(value: Expression, escapes: boolean): Piece[] {
    const isEscaped = escapes && setting.escapeHtml;
    const pieces = print(value, { isEscaped, isUrl: setting.isUrl ?? false });
    review(value, isEscaped, setting);
    return pieces;
  }

  function translate(part: Part, outer: Frame): Piece[] {
    if (part.kind === 'text') {
      return holdsThymeleaf(part.text) ? keep(part.text, 'a tag in it cannot be read') : [part.text];
    }
    if (part.kind === 'inline') {
      return attempt(
        () => printed(lower(readExpression(part.expression, 'thymeleaf'), outer.scope), part.isEscaped),
        (reason) => keep(part.written, reason),
      );
    }
    const bodyIn = (frame: Frame): Piece[] => part.body.flatMap((child) => translate(child, frame));
    return attempt(
      () => {
        const frame = enterBlock(part, outer);
        const body = frame.content ? printed(frame.content.value, frame.content.isEscaped) : bodyIn(frame);
        return frame.sections.reduceRight((inner, opener) => section(opener, inner), body);
      },
      (reason) => [...keep(part.opener, reason), ...bodyIn(outer), part.closer ?? ''],
    );
  }

  const pieces = readTemplate(text).flatMap((part) =>
    translate(part, { scope: setting.scope, sections: [] }),
  );
  if (text.includes('\n') && TAG_ALONE.test(text)) {
    doubt(
      'unfaithful',
      'A block tag alone on its line left a blank line, and now leaves none. Add one if it matters.',
    );
  }
  return { pieces, isComplete };
}

function quote(text: string): string {
  return `"${shortenTo(80, text)}"`;
}

/** Says where a printed value may come out otherwise than before. */
function review(value: Expression, isEscaped: boolean, { scope: { doubt }, isUrl }: Setting): void {
  const { type, characters } = traitsOf(value);
  if (nodesOf(value).some(mayFail)) {
    doubt(
      'unfaithful',
      'If a list or text here is too short, or an object is missing, this now comes out empty. It used to fail. Add an {#if} if that can happen.',
    );
  }
  if (type === 'object')
    doubt('unfaithful', 'A whole object is printed, and its keys may now come in another order.');
  if (isUrl && characters.includes(' ') && type === 'text') {
    doubt('unfaithful', 'A space in this value used to fail the call, and is now sent as %20.');
  }
  const path = dotted(value);
  if (isEscaped && path && SENSITIVE.test(path) && characters.includes('&')) {
    doubt(
      'suspect',
      `${path} is escaped for HTML as before, which turns & into &amp;. Remove the replace calls if it must arrive unchanged.`,
    );
  }
}

function mayFail(node: Expression): boolean {
  if (node.kind === 'key')
    return node.owner.kind !== 'name' && isPath(node) && traitsOf(node.owner).type === 'unknown';
  return node.kind === 'index' || (node.kind === 'call' && node.method === 'substring' && isFixedCut(node));
}

/** The cuts that `capitalize` and its kin make are guarded. */
function isFixedCut({ args }: Expression<'call'>): boolean {
  return args.some((argument) => argument.kind === 'literal' && Number(argument.value) > 1);
}
