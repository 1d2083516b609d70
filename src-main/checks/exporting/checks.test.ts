import { describeMistakes, mistakes, type Parts } from '../../../test-support/reply-mistakes';

const KEY = 'q7Lm2Zp9Rt4Vw8Xb';
const ISSUED = `sk-${KEY}${KEY}`;
const named = (name: string): Parts => ({ files: { 'agents/main.json': { name } } });

// prettier-ignore
describeMistakes(
  mistakes((request: object) => ({ calls: [{ request }] }), [
    ['literal-secret', KEY, { headers: { Authorization: `Bearer ${KEY}` } }, { headers: { Authorization: 'Bearer {properties.token}' } }],
    ['literal-secret', KEY, { headers: { 'X-Api-Key': KEY } }, { headers: { 'X-Api-Key': 'YOUR_API_KEY', 'X-Request': KEY } }],
    ['literal-secret', KEY, { queryParams: { key: KEY } }, { queryParams: { key: 'temperature', apiKey: '{|${vault:weather}|}' } }],
    ['literal-secret', KEY, { path: `/a?token=${KEY}&b=1` }, { path: '/a?key=temperature' }],
    ['literal-secret', KEY, { path: `https://me:${KEY}@example.com` }, { path: 'https://example.com:8080/@me' }],
    ['literal-secret', KEY, { body: `{"password": "${KEY}"}` }, { body: '{"password": "{properties.password}"}' }],
  ]),
  mistakes((parts: Parts) => parts, [
    ['literal-secret', KEY, { sets: [{ name: 'apiKey', valueString: KEY }] }, { sets: [{ name: 'orderId', valueString: KEY }] }],
    ['literal-secret', ISSUED, { says: `Use ${ISSUED}` }, { files: { 'mocks/main.json': { routes: [{ url: '*', body: ISSUED }] } } }],
    ['literal-secret', KEY, { files: { 'variables/default.json': { client_secret: KEY } } }, { files: { 'variables/default.json': { client_id: KEY } } }],
    ['agent-name-not-downloadable', 'é', named('Café'), named('Cafe no. 1_a-b')],
  ]),
);
