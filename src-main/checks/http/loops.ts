// Loops that build outputs and quick replies from a reply.
import type { Pipeline } from '#main/outline/pipeline';
import type { Project } from '#main/project/project';
import type { Finding } from '#shared/problems/problem';
import { inside } from '#shared/problems/source';
import { keyOf, rewrite } from '../fixes';
import { warning } from '../warning';
import { BUILDERS, callsOf, type PlacedCall } from './calls';
import { mockedValues, withinReplies } from './mocked';

const NO_CONTENT = 204;

export function loopFindings({ call: { postResponse }, source }: PlacedCall): Finding[] {
  const { outputBuildInstructions: outputs = [], qrBuildInstructions: replies = [] } = postResponse ?? {};
  const untyped = outputs.flatMap(({ pathToTargetArray, outputType }, at) => {
    if (!pathToTargetArray || outputType === 'text') return [];
    const loop = inside(source, 'postResponse', 'outputBuildInstructions', at);
    const message =
      'A loop builds only texts: without "outputType": "text" the server fails the turn, or sends empty items. Set it.';
    const fix = !outputType && { ...rewrite(inside(loop, 'outputType'), 'text'), title: 'Build texts' };
    return warning(
      'http-loop-type',
      keyOf(loop, outputType ? 'outputType' : 'pathToTargetArray'),
      message,
      fix,
    );
  });
  const listless = replies.flatMap(({ pathToTargetArray }, at) => {
    const loop = inside(source, 'postResponse', 'qrBuildInstructions', at);
    const message =
      'Without "pathToTargetArray" the server builds no quick reply. Name a list, or put fixed replies into an output set.';
    return pathToTargetArray ? [] : warning('http-quick-replies-without-list', loop, message);
  });
  return [...untyped, ...listless];
}

/** Most services always send their list. It is known to be missing on a status without a reply, or in a mock. */
export function unguardedLoops(pipeline: Pipeline, project: Project): Finding[] {
  return callsOf(pipeline).flatMap(({ call, source }) =>
    BUILDERS.flatMap((field) =>
      (call.postResponse?.[field] ?? []).flatMap(
        ({ pathToTargetArray: list = '', httpCodeValidator }, at) => {
          const [reply, ...keys] = withinReplies(list).split('.');
          if (reply !== call.responseObjectName || !keys.every(isPlainKey)) return [];
          const status = httpCodeValidator?.runOnHttpCode?.find((code) => code === NO_CONTENT || code >= 300);
          if (!status && !mockedValues(pipeline, project, list).includes(null)) return [];
          const place = inside(source, 'postResponse', field, at, 'pathToTargetArray');
          const when = status ? `On status ${status}` : 'In a mock of this call';
          const message = `${when} this list is missing, and the server then fails the turn. Write ${list}.orEmpty.`;
          return warning('http-loop-unguarded', place, message, rewrite(place, `${list}.orEmpty`));
        },
      ),
    ),
  );
}

/** A key that means the same to a path and to a template. */
function isPlainKey(key: string): boolean {
  return (
    /^[a-z_][\w-]*$/i.test(key) &&
    !/^(orEmpty|reversed|first|last|size|keys|keySet|values|entrySet)$/.test(key)
  );
}
