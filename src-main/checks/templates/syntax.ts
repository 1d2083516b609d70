// Templates that always fail, and braces that do not mean what they seem to.
import { NAMESPACES } from '#main/engine/templates/members/namespaces';
import { excerpt } from '#main/engine/templates/syntax/fault';
import { ROOTS } from '#main/outline/template-paths';
import type { Finding } from '#shared/problems/problem';
import type { Source } from '#shared/problems/source';
import { rewrite } from '../fixes';
import { warning } from '../warning';
import { fieldOf, readTemplate, within, type Template, type Use } from './reading';

/** The server has these, though Botbench does not. */
const SERVER_NAMESPACES = ['config', 'inject', 'cdi'];
const REFERENCES = ['vault', 'eddivault', 'vars'];
const SECTION_WORDS: Readonly<Record<string, string>> = { else: '{#else}', endif: '{/if}', endfor: '{/for}' };
const ROOTED_PATH = `((?:${[...ROOTS].join('|')})\\.[\\w.-]+)`;
const NOT_A_TAG = new RegExp(`(?<!\\\\)(?:\\{\\{ *${ROOTED_PATH} *\\}\\}|\\{ +${ROOTED_PATH} *\\})`, 'g');
const TEXTUAL_KEY =
  /(name|city|country|id|email|input|title|text|description|message|url|token|key|date|lang)$/i;
const MONEY = /\b(pay|paid|price|cost|charge|send|transfer|amount|total|budget|donat|tip|bid|owe|spen)/i;

/** What the server does when the template at this place fails. */
export function onFailure({ path }: Source): string {
  if (path[0] === 'outputSet') return 'The server sends this field empty';
  if (path[0] === 'tasks' && path[2] === 'parameters') return 'The server sends this text unrendered';
  const isCallValue = path.includes('propertyInstructions') && path.at(-1) === 'valueString';
  if (isCallValue) return 'The server skips this instruction';
  return path.includes('batchRequests') ? 'The server sends no request' : 'The server fails the turn';
}

export function syntaxFindings(template: Template): Finding[] {
  const { fault, uses, texts } = template;
  if (fault) return [faultFinding(template, fault)];
  const findings = uses.flatMap(
    (use) => namespaceFinding(template, use) ?? sectionWord(template, use) ?? dollar(template, use) ?? [],
  );
  for (const { start, end } of texts) {
    const written = template.text.slice(start, end);
    if (written.includes('{') && !written.startsWith('{|'))
      findings.push(...plainBraces(template, written, start));
  }
  return findings;
}

function faultFinding(template: Template, fault: NonNullable<Template['fault']>): Finding {
  const source = within(template, fault);
  const written = template.text.slice(fault.start, fault.end);
  const mended = written
    .replace(/^\{#(elseif|elsif|elif) /, '{#else if ')
    .replace(/^\[([a-z][\w.]*)\]$/i, '.get($1)');
  const message = `${onFailure(source)}, because the template does not parse. ${fault.message}`;
  return warning('template-syntax', source, message, mended !== written && rewrite(source, mended));
}

function namespaceFinding(template: Template, { path, tag }: Use): Finding | undefined {
  const { namespace, text } = path;
  if (namespace === undefined || NAMESPACES.has(namespace) || SERVER_NAMESPACES.includes(namespace)) return;
  // This has a finding of its own, and shielding it would mend nothing.
  if (text === 'vault:REDACTED') return;
  const outcome = onFailure(template.source);
  if (!REFERENCES.includes(namespace) || template.text[tag.start - 1] !== '$') {
    const message = `${outcome}, because it takes "${excerpt(namespace)}:" for a namespace, and there is none. Write \\{ for a plain brace, as in CSS, or put spaces round an operator.`;
    return warning('template-namespace', within(template, path), message);
  }
  const source = within(template, { start: tag.start - 1, end: tag.end });
  const isResolved =
    template.source.path[0] !== 'outputSet' && !fieldOf(source).match(/^(outputValue|quickReply)/);
  const variable = /^vars:([\w-]+)$/.exec(text)?.[1];
  const mended = variable ? `{vars.${variable}}` : undefined;
  const shielded = isResolved ? `{|\${${text}}|}` : undefined;
  const meant =
    template.source.path.includes('request') || fieldOf(source) === 'targetServerUrl'
      ? shielded
      : (mended ?? shielded);
  const remedy = meant ? `Write ${meant}.` : 'Only HTTP requests can use it, so remove it here.';
  const message = `${outcome}, because this text is rendered before its references are filled in. ${remedy}`;
  return warning('plain-reference', source, message, meant !== undefined && rewrite(source, meant));
}

function sectionWord(template: Template, { path, role, tag, keys }: Use): Finding | undefined {
  if (role !== 'printed' || keys.length !== 1 || !/^(else|endif|endfor|if|for)\b(?![\w.-])/.test(path.text))
    return;
  const meant = SECTION_WORDS[path.text] ?? `{#${path.text}}`;
  const source = within(template, tag);
  const mended = template.text.slice(0, tag.start) + meant + template.text.slice(tag.end);
  const message = `The server takes this for a name, and prints NOT_FOUND. Write ${meant}.`;
  return warning(
    'template-section-mark',
    source,
    message,
    !readTemplate(mended, source).fault && rewrite(source, meant),
  );
}

/** A dollar before an amount is meant, so only a value that is surely no amount counts. */
function dollar(template: Template, { path, role, tag, keys }: Use): Finding | undefined {
  const { text, source } = template;
  if (role !== 'printed' || text[tag.start - 1] !== '$' || path.namespace === 'caller') return;
  const isAddress =
    source.path.includes('headers') || (source.path.includes('request') && fieldOf(source) === 'path');
  const isWholeValue = source.path.includes('queryParams') && tag.start === 1 && tag.end === text.length;
  const isBareInJson =
    fieldOf(source) === 'body' && /": *$/.test(text.slice(Math.max(0, tag.start - 9), tag.start - 1));
  const isText = TEXTUAL_KEY.test(keys.at(-1) ?? '') && !/(paid|bid)$/i.test(path.text) && !MONEY.test(text);
  if (!isAddress && !isWholeValue && !isBareInJson && !isText) return;
  const place = within(template, { start: tag.start - 1, end: tag.end });
  const message = `The server prints this $ in front of the value. Write {${excerpt(path.text)}}.`;
  return warning('template-dollar', place, message, rewrite(place, text.slice(tag.start, tag.end)));
}

function plainBraces(template: Template, written: string, offset: number): Finding[] {
  return Array.from(written.matchAll(NOT_A_TAG), ({ 0: whole, 1: doubled, 2: spaced, index }) => {
    const source = within(template, { start: offset + index, end: offset + index + whole.length });
    const meant = `{${doubled ?? spaced}}`;
    const message = `The server prints this as it stands: a tag has one brace, with the name right after it. Write ${meant}.`;
    return warning('template-not-a-tag', source, message, rewrite(source, meant));
  });
}
