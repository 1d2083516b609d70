import { changed, listAt, objectsAt, textAt, unfaithful, type Fields } from '../draft';
import { loopLocals, lower, type Scope } from '../expressions/lower';
import { truthOf } from '../expressions/operators';
import { writeTest, writeValue } from '../expressions/qute';
import { readExpression } from '../syntax/expression';
import { attempt } from '../syntax/tree';
import { upgradeCallInstruction } from './instructions';
import { callsOf, instructionsOfCall } from './parts';
import { scopeAt, upgradePlainPath, upgradeTemplate, withPath, type Site } from './site';

export function upgradeCalls(site: Site, isReadBelow: (property: string) => boolean): void {
  const { draft } = site;
  upgradeTemplate(site, [draft.root, 'targetServerUrl'], { isUrl: true });
  const calls = callsOf(draft);
  for (const call of calls) {
    for (const instruction of instructionsOfCall(call))
      upgradeCallInstruction(site, instruction, isReadBelow);
    const [batch] = objectsAt(call, 'preRequest', 'batchRequests');
    upgradeRequest(batch ? enterLoop(site, batch) : site, call);
    upgradeBuilders(site, call);
    const actions = listAt(call, 'actions');
    if (draft.kind === 'http' && (actions.length > 1 || actions.includes('*'))) {
      unfaithful(
        draft,
        [call, 'actions'],
        'This call was sent once for each matching action of a turn, and is now sent once. Copy it for each action if it must repeat.',
      );
    }
  }
  upgradeRetries(site, objectsAt(calls, 'postResponse', 'retryApiCallInstruction'));
}

function upgradeRequest(site: Site, call: Fields): void {
  const requests = objectsAt(call, 'request');
  for (const request of requests) {
    upgradeTemplate(site, [request, 'path'], { isUrl: true });
    upgradeTemplate(site, [request, 'body']);
  }
  for (const map of [
    ...objectsAt(requests, 'headers'),
    ...objectsAt(requests, 'queryParams'),
    ...objectsAt(call, 'parameters'),
  ]) {
    for (const key of map.keys()) upgradeTemplate(site, [map, key]);
  }
}

function upgradeBuilders(site: Site, call: Fields): void {
  for (const builder of objectsAt(call, 'postResponse', 'outputBuildInstructions')) {
    upgradeTemplate(enterLoop(site, builder), [builder, 'outputValue'], { passes: 1 + site.laterPasses });
    if (textAt(builder, 'pathToTargetArray')) {
      unfaithful(site.draft, [builder], 'EDDI 5.6 failed on outputs built from a list. They are now said.');
    }
  }
  for (const builder of objectsAt(call, 'postResponse', 'qrBuildInstructions')) {
    const inside = enterLoop(site, builder);
    for (const key of ['quickReplyValue', 'quickReplyExpressions']) upgradeTemplate(inside, [builder, key]);
  }
}

/** Rewrites the list and the filter of a loop, and gives the site inside it. */
function enterLoop(site: Site, loop: Fields): Site {
  const list = withPath(site, [loop, 'pathToTargetArray'], (value) => {
    loop.set('pathToTargetArray', writeValue(value));
    return value;
  });
  if (!list) return site;
  const item = textAt(loop, 'iterationObjectName') || 'obj';
  const inside = { ...site, locals: new Map(loopLocals(item, `${item}Stat`, list)) };

  const place = [loop, 'templateFilterExpression'] as const;
  const filter = textAt(...place);
  if (filter === '') return inside;
  attempt(
    () => {
      loop.set(place[1], translateFilter(filter, scopeAt(inside, place)));
      changed(site.draft, place, 'A filter became a Qute condition');
    },
    (reason) =>
      unfaithful(
        site.draft,
        place,
        `This filter was kept and will not work, because ${reason}. Rewrite it in Qute.`,
      ),
  );
  return inside;
}

/** `${a > 1}` as what follows `#if`. */
export function translateFilter(filter: string, scope: Scope): string {
  return writeTest(truthOf(lower(readExpression(filter, 'thymeleaf'), scope), 'thymeleaf'));
}

function upgradeRetries(site: Site, retries: readonly Fields[]): void {
  for (const matcher of objectsAt(retries, 'responseValuePathMatchers'))
    upgradePlainPath(site, [matcher, 'valuePath']);
  // EDDI 5 exported a retry instruction with every call, so one note stands for all of a file.
  const [first, ...others] = retries.filter(
    (retry) => retry.get('maxRetries') !== 0 && retry.get('maxRetries') !== 1,
  );
  const where = others.length > 0 ? `, here and in ${others.length} more of this file's calls` : '';
  if (first)
    unfaithful(site.draft, [first], `The delay between retries grew by addition, and now doubles${where}.`);
}
