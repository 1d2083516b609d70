import { describeMistakes, mistakes, STEPS, type Parts } from '../../../test-support/reply-mistakes';

const INPUT = 'memory.current.input';
const saved = { saveResponse: true, responseObjectName: 'r' };
const texts = { outputBuildInstructions: [{ outputValue: 'Hi' }] };
const batchRequests = { pathToTargetArray: 'properties.list' };
const after = (instruction: object): object => ({
  postResponse: { propertyInstructions: [{ name: 'x', ...instruction }] },
});
const looping = (loop: object): object => ({ postResponse: { outputBuildInstructions: [loop] } });
const retrying = (retryApiCallInstruction: object): object => ({ postResponse: { retryApiCallInstruction } });
const matcher = retrying({ responseValuePathMatchers: [{ valuePath: 'r.state' }] });
const based = (targetServerUrl: string): Parts => ({
  files: { 'http/main.json': { targetServerUrl, httpCalls: [{ request: { path: '/a' } }] } },
});
const mocked = (n: unknown): Parts => ({
  calls: [{ ...saved, ...after({ fromObjectPath: 'r.n' }) }],
  files: { 'mocks/main.json': { routes: [{ url: 'https://api.example.com*', body: { n } }] } },
});
const STATUS = 'memory.current.httpCalls.rHttpCode';
const testing = (equals?: string): Parts => ({
  calls: [{ ...saved, ...retrying({}) }],
  rules: [
    {
      actions: ['go'],
      conditions: [{ type: 'dynamicvaluematcher', configs: { valuePath: STATUS, equals } }],
    },
  ],
});
const listing = (runOnHttpCode: number[]): object => ({
  ...saved,
  ...looping({ pathToTargetArray: 'r.items', httpCodeValidator: { runOnHttpCode } }),
});
const listMocked = (url: string): Parts => ({
  calls: [listing([200])],
  files: { 'mocks/main.json': { routes: [{ url, body: {} }] } },
});
const chained = { request: { path: '/{r.id}' } };

// prettier-ignore
describeMistakes(
  mistakes((request: object | undefined) => ({
    calls: [{ request }],
    sets: [{ name: 'typed', valueString: `{${INPUT}}` }, { name: 'folder', valueString: 'a/b' }, { name: 'plan', valueString: 'gold' }],
  }), [
    ['http-without-request', '{ "actions": [ "go" ] }', undefined, {}],
    ['http-method', '"OPTIONS"', { method: 'OPTIONS' }, { method: 'patch' }],
    ['http-path-as-url', '"httpbin/get"', { path: 'httpbin/get' }, { path: 'https://example.com' }, '"/httpbin/get"'],
    ['http-space-in-path', ' ', { path: '/a b' }, { path: " /{a ?: 'b'} " }, '/a%20b'],
    ['http-without-content-type', '"[{}]"', { body: '[{}]' }, { body: '[{}]', headers: { 'content-type': 'a/b' } }, '"contentType": "application/json"'],
    ['http-unescaped-json', INPUT, { body: `{"a": "{${INPUT}}"}` }, { body: `Typed: {${INPUT}}` }, `: {json:serialize(${INPUT}.or(''))}}`],
    ['http-unescaped-json', 'properties.typed', { body: '{"a": "Hi {properties.typed}"}' }, { body: '{"a": "{properties.plan}"}' }],
    ['http-unescaped-json', 'context.note', { body: '{"a": "- {context.note}"}' }, { body: '{"a": "{context.id}"}' }],
    ['http-value-as-address', 'properties.folder', { path: '/{properties.folder}' }, { path: '/{properties.plan}' }],
    ['http-value-as-address', 'r.nextUrl', { path: '{r.nextUrl}' }, { path: '/a?to={r.nextUrl}' }],
    ['plain-reference', '${vault:key}', { headers: { A: 'Bearer ${vault:key}' } }, { headers: { A: '$\\{vault:key} ${caller:token}' } }, 'Bearer {|${vault:key}|}'],
    ['template-dollar', '${properties.plan}', { path: '/${properties.plan}' }, { body: 'Costs ${properties.plan}' }, '"/{properties.plan}"'],
  ]),
  mistakes((call: object) => ({ calls: [call] }), [
    ['http-reply-without-name', '"saveResponse"', { saveResponse: true }, saved],
    ['http-reply-not-saved', '"r"', { responseObjectName: 'r' }, { responseHeaderObjectName: 'r' }, '"saveResponse": true'],
    ['http-reply-not-saved', '"r.state"', { responseObjectName: 'r', ...matcher }, { ...saved, ...matcher }, '"saveResponse": true'],
    ['http-fire-and-forget', '"saveResponse"', { fireAndForget: true, ...saved }, { fireAndForget: true }],
    ['http-fire-and-forget', '"postResponse"', { fireAndForget: true, postResponse: texts }, { fireAndForget: true, postResponse: { propertyInstructions: [] } }],
    ['http-fire-and-forget', '"delayBeforeExecutingInMillis"', { fireAndForget: true, preRequest: { delayBeforeExecutingInMillis: 5 } }, { preRequest: { delayBeforeExecutingInMillis: 5 } }],
    ['http-batch-awaited', '"batchRequests"', { preRequest: { batchRequests } }, { fireAndForget: true, preRequest: { batchRequests } }],
    ['http-batch-item-field', 'obj.id',
      { fireAndForget: true, preRequest: { batchRequests }, request: { path: '/{obj.id}' } },
      { fireAndForget: true, preRequest: { batchRequests }, request: { path: '/{obj.trim}' } }],
    ['http-status-cancelled', '[ 404 ]', after({ httpCodeValidator: { runOnHttpCode: [404] } }), after({ httpCodeValidator: { runOnHttpCode: [204] } }), '"skipOnHttpCode": []'],
    ['http-loop-type', '"pathToTargetArray"', looping({ pathToTargetArray: 'r' }), looping({ outputValue: 'Hi' }), '"outputType": "text"'],
    ['http-loop-unguarded', '"r.items"', listing([200, 204]), listing([200]), 'r.items.orEmpty'],
    ['http-quick-replies-without-list', '{}', { postResponse: { qrBuildInstructions: [{}] } }, { postResponse: { qrBuildInstructions: [batchRequests] } }],
    ['http-value-not-text', '"valueInt"', after({ valueInt: 5 }), after({ valueString: '5' }), '"valueString": "5"'],
    ['http-value-not-text', '"rHttpCode"', { ...saved, ...after({ fromObjectPath: 'rHttpCode' }) }, { ...saved, ...after({ fromObjectPath: 'rError' }) }, '"{rHttpCode}"'],
    ['http-idle-field', '"override"', after({ override: false }), after({ override: true })],
    ['http-idle-field', '"toObjectPath"', after({ toObjectPath: 'a.b' }), after({ toObjectPath: '' })],
    ['secret-in-the-clear', '"secret"', after({ valueString: 'a', scope: 'secret' }), after({ valueString: 'a', scope: 'step' })],
  ]),
  mistakes((parts: Parts) => parts, [
    ['http-value-as-address', 'vars.host', based('https://{vars.host}'), based('https://{vars.region}.example.com')],
    ['http-loop-unguarded', '"r.items"', listMocked('https://api.example.com*'), listMocked('https://api.example.com/other'), 'r.items.orEmpty'],
    ['http-value-not-text', '"r.n"', mocked(5), mocked('5'), '"valueString": "{r.n}"'],
    ['http-value-not-text', '"r"',
      { calls: [{ ...saved, ...after({ fromObjectPath: 'r' }) }], sets: [{ name: 'y', fromObjectPath: 'memory.current.httpCalls.r.a' }] },
      { calls: [{ ...saved, ...after({ fromObjectPath: 'r' }) }] }],
    ['http-bare-reply', 'r', { calls: [saved], says: '{r.id}' }, { calls: [saved], says: '{#each a}{#let r=it}{r.id}{/each}' }, '{memory.current.httpCalls.r.id}'],
    ['http-bare-reply', 'r', { calls: [saved], sets: [{ name: 'x', fromObjectPath: 'r.id' }] }, { calls: [{ ...saved, ...after({ fromObjectPath: 'r.id' }) }] }, '"memory.current.httpCalls.r.id"'],
    ['http-bare-reply', 'r', { calls: [saved, { ...chained, preRequest: { propertyInstructions: [] } }] }, { calls: [saved, chained] }, '/{memory.current.httpCalls.r.id}'],
    ['http-built-not-delivered', '"outputBuildInstructions"',
      { calls: [{ postResponse: texts }], steps: [STEPS.rules, STEPS.output, STEPS.http] }, { calls: [{ postResponse: texts }] }, 'ai.labs.output" }'],
    ['http-built-replaced', '"outputBuildInstructions"',
      { calls: [{ postResponse: texts }, { postResponse: texts }] }, { calls: [{ postResponse: texts }, { postResponse: texts, actions: ['on'] }] }],
    ['http-stale-status', STATUS,
      { calls: [{ ...saved, ...retrying({}) }], says: `{#if ${STATUS}}Sorry{/if}` },
      { calls: [{ ...saved, ...retrying({ maxRetries: 0 }) }], says: `{#if ${STATUS}}Sorry{/if}` }],
    ['http-stale-status', `"${STATUS}"`, testing(), testing('404')],
  ]),
);
