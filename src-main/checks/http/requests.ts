// Requests that the server cannot send, or sends in another form than is meant.
import { urlTemplate } from '#main/engine/http/url';
import type { Pipeline } from '#main/outline/pipeline';
import { HTTP_METHODS, type RequestDefinition } from '#shared/documents/http';
import type { Finding } from '#shared/problems/problem';
import { inside, type Source } from '#shared/problems/source';
import { rewrite } from '../fixes';
import { isPrintedAsIs, isTypedByUser, settingsByName } from '../templates/knowledge';
import { readTemplate, within, type Use } from '../templates/reading';
import { warning } from '../warning';
import { callsOf, type PlacedCall } from './calls';

const JSON_BODY = /^\s*(\{\s*"|\[\s*[{"])/;
const FREE_TEXT_CONTEXT = /^context\..*(message|text|comment|description|note|title|query|question)$/i;

export function requestFindings({ call: { request }, source: call }: PlacedCall): Finding[] {
  if (!request)
    return [
      warning(
        'http-without-request',
        call,
        'This call has no "request", so the server fails the turn. Add one.',
      ),
    ];
  const source = inside(call, 'request');
  return [methodFindings, pathFindings, typeFindings].flatMap((find) => find(request, source));
}

function methodFindings({ method }: RequestDefinition, request: Source): Finding[] {
  if (HTTP_METHODS.includes(method.toUpperCase())) return [];
  const message = `The server cannot send the method "${method}", and fails the turn. Use one of ${HTTP_METHODS.join(', ')}.`;
  return [warning('http-method', inside(request, 'method'), message)];
}

function pathFindings({ path }: RequestDefinition, request: Source): Finding[] {
  const source = inside(request, 'path');
  if (/^\s*http(?!s?:\/\/|s?\{)/.test(path)) {
    const message =
      'The server takes a path that starts with "http" for a whole URL, and fails the turn. Put a / in front.';
    return [warning('http-path-as-url', source, message, rewrite(source, `/${path.trim()}`))];
  }
  const template = readTemplate(path, source);
  const [first, last] = [path.search(/\S/), path.trimEnd().length];
  return template.texts.flatMap(({ start, end }) =>
    [...path.slice(start, end).matchAll(/ /g)]
      .map(({ index }) => start + index)
      .filter((at) => at > first && at < last)
      .map((at) => {
        const space = within(template, { start: at, end: at + 1 });
        return warning(
          'http-space-in-path',
          space,
          'A space makes the URL invalid, so the server fails the turn. Write %20.',
          rewrite(space, '%20'),
        );
      }),
  );
}

/** Plain text is rightly sent as text/plain. */
function typeFindings({ body, contentType, headers }: RequestDefinition, request: Source): Finding[] {
  if (contentType || Object.keys(headers).some((name) => name.toLowerCase() === 'content-type')) return [];
  const isJson = JSON_BODY.test(body) || /^\{json:serialize\([^{}]*\}$/.test(body);
  if (!isJson && !/^(<\?xml|\w+=[^&\s]*&\w+=)/.test(body)) return [];
  const message = 'Without "contentType" the server sends this body as text/plain. Name its type.';
  const fix = {
    ...rewrite(inside(request, 'contentType'), 'application/json'),
    title: 'Send it as application/json',
  };
  return [warning('http-without-content-type', inside(request, 'body'), message, isJson && fix)];
}

export function requestValueFindings(pipeline: Pipeline): Finding[] {
  return callsOf(pipeline).flatMap((placed) => [
    ...unescapedText(pipeline, placed),
    ...encodedAddress(pipeline, placed),
  ]);
}

function unescapedText(pipeline: Pipeline, { call: { request }, source }: PlacedCall): Finding[] {
  if (!request || !(JSON_BODY.test(request.body) || /json/i.test(request.contentType))) return [];
  const { body } = request;
  const template = readTemplate(body, inside(source, 'request', 'body'));
  return template.uses
    .filter(
      (use) => isPrintedAsIs(use) && (isTypedByUser(pipeline, use.name) || FREE_TEXT_CONTEXT.test(use.name)),
    )
    .map(({ path, tag: { start, end } }) => {
      const meant = `{json:serialize(${/[ ?(]/.test(path.text) ? path.text : `${path.text}.or('')`})}`;
      const isWholeValue = /[:,[]\s*"$/.test(body.slice(Math.max(0, start - 40), start)) && body[end] === '"';
      const fix = isWholeValue && rewrite(within(template, { start: start - 1, end: end + 1 }), meant);
      const message = `The server does not escape this, so a quote, backslash or line break in it makes the JSON invalid. Write ${meant}, without quotes around it.`;
      return warning('http-unescaped-json', within(template, path), message, fix);
    });
}

function encodedAddress(pipeline: Pipeline, { call: { request }, source, document }: PlacedCall): Finding[] {
  const base = document.content.targetServerUrl;
  const path = request?.path ?? '';
  const holds = ({ keys }: Use, pattern: RegExp): boolean =>
    keys[0] === 'properties' &&
    (settingsByName(pipeline).get(keys[1]) ?? []).some(({ settings }) =>
      pattern.test(settings.valueString ?? ''),
    );
  const inBase = readTemplate(base, { file: document.file, path: ['targetServerUrl'] });
  const inPath = readTemplate(path, inside(source, 'request', 'path'));
  const isHost = (text: string, { tag }: Use): boolean =>
    /^(https?:\/\/)?$/.test(text.slice(0, tag.start)) && /^([/:?{]|$)/.test(text.slice(tag.end));
  const usesBase = urlTemplate(base, path) !== path.trim();
  const wrong = [
    ...inBase.uses.filter((use) => usesBase && isHost(base, use)).map((use) => ({ template: inBase, use })),
    ...inPath.uses
      .filter(
        (use) =>
          (usesBase ? use.tag.start === 0 && /(url|uri|link|href)$/i.test(use.name) : isHost(path, use)) ||
          (holds(use, /^[^{]*\//) && !path.slice(0, use.tag.start).includes('?')),
      )
      .map((use) => ({ template: inPath, use })),
  ];
  const message =
    'The server percent-encodes a value in a URL, its dots and slashes too, so it cannot supply a host, a URL or several segments. Write those out, or use {|${vars:NAME}|}.';
  return wrong
    .filter(({ use }) => use.role === 'printed' && use.keys.length > 0)
    .map(({ template, use }) => warning('http-value-as-address', within(template, use.path), message));
}
