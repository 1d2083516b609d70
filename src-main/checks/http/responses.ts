// What a call does with its reply, where the server does something else.
import { RUN_ON, SKIP_ON } from '#main/engine/http/instructions';
import { COMMON_MEMBERS } from '#main/engine/templates/members/objects';
import { TEXT_MEMBERS } from '#main/engine/templates/members/text';
import type { StatusFilter } from '#shared/documents/http';
import type { Finding } from '#shared/problems/problem';
import { inside, type Source } from '#shared/problems/source';
import { keyOf } from '../fixes';
import { readTemplate, within } from '../templates/reading';
import { warning } from '../warning';
import type { PlacedCall } from './calls';

export function responseFindings(placed: PlacedCall): Finding[] {
  const finders = placed.call.fireAndForget ? [unawaited, batchItems] : [saving, idleBatch, statusFilters];
  return finders.flatMap((find) => find(placed));
}

function saving({ call, source }: PlacedCall): Finding[] {
  const { saveResponse, responseObjectName: name, postResponse } = call;
  if (saveResponse && !name) {
    const message =
      'Without "responseObjectName", a successful reply makes the server answer 500 and lose the turn. Add a name.';
    return [warning('http-reply-without-name', keyOf(source, 'saveResponse'), message)];
  }
  if (saveResponse) return [];
  const matchers = postResponse?.retryApiCallInstruction?.responseValuePathMatchers ?? [];
  const blind = matchers.findIndex(({ valuePath }) => name && valuePath.split(/[.[]/).includes(name));
  const fix = {
    title: 'Save the reply',
    edits: [{ kind: 'set', source: inside(source, 'saveResponse'), value: true }],
  } as const;
  if (blind >= 0) {
    const place = inside(
      source,
      'postResponse',
      'retryApiCallInstruction',
      'responseValuePathMatchers',
      blind,
      'valuePath',
    );
    const message = 'The reply is not saved, so this matcher never sees it. Set "saveResponse" to true.';
    return [warning('http-reply-not-saved', place, message, fix)];
  }
  const message = `Without "saveResponse" the server keeps nothing under ${name}. Set it to true, or remove the name.`;
  return name ? [warning('http-reply-not-saved', inside(source, 'responseObjectName'), message, fix)] : [];
}

function unawaited({ call, source }: PlacedCall): Finding[] {
  const hasWork = Object.values(call.postResponse ?? {}).some(
    (part) => !Array.isArray(part) || part.length > 0,
  );
  const isDelayed = (call.preRequest?.delayBeforeExecutingInMillis ?? 0) > 0;
  const idle = [
    call.saveResponse && keyOf(source, 'saveResponse'),
    hasWork && keyOf(source, 'postResponse'),
    isDelayed && keyOf(inside(source, 'preRequest'), 'delayBeforeExecutingInMillis'),
  ];
  return idle.flatMap((place) =>
    place
      ? warning(
          'http-fire-and-forget',
          place,
          `With "fireAndForget" the server ignores "${place.path.at(-1)}". Remove one of the two.`,
        )
      : [],
  );
}

function idleBatch({ call, source }: PlacedCall): Finding[] {
  if (!call.preRequest?.batchRequests?.pathToTargetArray) return [];
  const message =
    'Without "fireAndForget" the server ignores the batch, and sends one request. Set it to true.';
  return [warning('http-batch-awaited', keyOf(inside(source, 'preRequest'), 'batchRequests'), message)];
}

function batchItems({ call: { preRequest, request }, source }: PlacedCall): Finding[] {
  const alias = preRequest?.batchRequests?.iterationObjectName;
  if (!alias || !request) return [];
  const named = (['queryParams', 'headers'] as const).flatMap((field) =>
    Object.entries(request[field]).map(([name, text]) =>
      readTemplate(text ?? '', inside(source, 'request', field, name)),
    ),
  );
  const templates = [
    ...named,
    ...(['path', 'body'] as const).map((field) =>
      readTemplate(request[field], inside(source, 'request', field)),
    ),
  ];
  const message =
    'The server turns each item of a batch into text first, so it has no fields. Loop over a list of plain values.';
  return templates.flatMap((template) =>
    template.uses
      .filter(
        ({ keys: [head, field] }) =>
          head === alias && field && !TEXT_MEMBERS.has(field) && !COMMON_MEMBERS.has(field),
      )
      .map(({ path }) => warning('http-batch-item-field', within(template, path), message)),
  );
}

function statusFilters({ call: { postResponse }, source }: PlacedCall): Finding[] {
  return (['propertyInstructions', 'outputBuildInstructions', 'qrBuildInstructions'] as const).flatMap(
    (field) =>
      (postResponse?.[field] ?? []).flatMap(({ httpCodeValidator }, at) =>
        cancelledStatuses(httpCodeValidator, inside(source, 'postResponse', field, at, 'httpCodeValidator')),
      ),
  );
}

function cancelledStatuses(filter: StatusFilter, source: Source): Finding[] {
  const { runOnHttpCode: runOn = RUN_ON, skipOnHttpCode } = filter ?? {};
  const cancelled = runOn.filter((status) => SKIP_ON.includes(status));
  if (skipOnHttpCode || cancelled.length === 0) return [];
  const message = `The server's default "skipOnHttpCode" holds ${cancelled.join(', ')} and wins, so this never runs on that status. Add "skipOnHttpCode": [].`;
  const edits = [{ kind: 'set', source: inside(source, 'skipOnHttpCode'), value: [] }] as const;
  return [
    warning('http-status-cancelled', inside(source, 'runOnHttpCode'), message, {
      title: 'Skip no status',
      edits,
    }),
  ];
}
