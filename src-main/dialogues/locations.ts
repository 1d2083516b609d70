// A location is whatever text the geocoder knows. If it knows none, the best phrasing without one answers.
import { inside } from '#shared/problems/source';
import { cutOutRun, RUN } from './captures';
import { choose } from './choice';
import {
  nest,
  onAction,
  propertySetter,
  ruleSet,
  scratch,
  scratchName,
  setScratch,
  type Draft,
  type Placed,
} from './drafts';
import { askedOfType, report, usesOf, type Plan, type Slot } from './plan';
import { plainText } from './qute';

const GOOGLE = { url: 'https://maps.googleapis.com/maps/api/geocode/json', secret: 'geocoder-key' };

export const LOCATION_COLUMNS = ['address', 'latitude', 'longitude'];

/** An expression for the places that the geocoder found. */
export function placesFound({ id }: Slot): string {
  return `memory.current.httpCalls.${scratchName(`place_${id}`)}.results`;
}

export function addressInstructions(plan: Plan): Placed[] {
  // The server fills in ${vault:…} even where a user typed it, so no brace may reach a request.
  const address = `{${RUN}.replaceAll('[\\x7b\\x7d]', '')}`;
  return askedOfType(plan, 'location').flatMap((slot) => [
    cutOutRun(slot),
    setScratch(`address_${slot.id}`, address, slot.source),
  ]);
}

/** Decides whether to ask, asks, and chooses anew if need be. */
export function locationDrafts(plan: Plan): [string, Draft][] {
  const slots = askedOfType(plan, 'location');
  if (slots.length === 0) return [];
  const actionOf = ({ name }: Slot): string => `${plan.name}/locate/${name}`;

  const rules = slots.map((slot) => {
    const configs = { valuePath: scratch('captures'), contains: `<${slot.id}=` };
    const conditions = [{ type: 'dynamicvaluematcher', configs }];
    return { content: { name: actionOf(slot), actions: [actionOf(slot)], conditions }, source: slot.source };
  });

  const { url, secret } = geocoderOf(plan);
  const calls = slots.map((slot) => {
    const components =
      slot.variable.type === 'location' ? slot.variable.components?.replace(/^components=/, '') : undefined;
    const queryParams = {
      address: `{${scratch(`address_${slot.id}`)}}`,
      ...(components && { components: plainText(components) }),
      ...(secret && { key: `{|\${vault:${secret}}|}` }),
    };
    const content = {
      name: `locate_${slot.name}`,
      actions: [actionOf(slot)],
      saveResponse: true,
      responseObjectName: scratchName(`place_${slot.id}`),
      request: { method: 'GET', path: url.pathname + url.search, queryParams },
    };
    return { content, source: slot.source };
  });

  const located = plan.phrasings.filter((phrasing) =>
    usesOf(phrasing).some(({ slot }) => slots.includes(slot)),
  );
  const others = `${scratch('ranking')}.replaceAll('/(?:${located.map(({ rank }) => rank).join('|')})', '')`;
  const rechoices = slots.flatMap((slot) => {
    const ranks = setScratch(
      'ranking',
      `{${placesFound(slot)} ? ${scratch('ranking')} : ${others}}`,
      slot.source,
    );
    return onAction(actionOf(slot), [ranks, ...choose(plan, scratch('ranking'))], slot.source);
  });

  const place = plan.content.geocoder ? inside(plan.root, 'geocoder') : (slots[0]?.source ?? plan.root);
  return [
    ['locate', ruleSet(rules, place, 'executeAll')],
    [
      'locate',
      {
        kind: 'http',
        ...nest(calls, ['httpCalls'], place, (httpCalls) => ({ targetServerUrl: url.origin, httpCalls })),
      },
    ],
    ['locate', propertySetter(rechoices, place)],
  ];
}

function geocoderOf(plan: Plan): { url: URL; secret: string | undefined } {
  const { url, secret = url === undefined ? GOOGLE.secret : undefined } = plan.content.geocoder ?? {};
  const refuse = (field: string, message: string): void =>
    report(plan, 'error', 'geocoder', inside(plan.root, 'geocoder', field), message);
  const isUsable = url !== undefined && /^https?:\/\/[^{}\\]+$/.test(url) && URL.canParse(url);
  if (url !== undefined && !isUsable) refuse('url', `"${url}" is no URL. Write one such as ${GOOGLE.url}.`);
  const isNamed = secret === undefined || /^[\w.-]+$/.test(secret);
  if (!isNamed) refuse('secret', 'This is no name of a secret. Use only letters, digits, ., _ and -.');
  return { url: new URL(isUsable ? url : GOOGLE.url), secret: isNamed ? secret : undefined };
}
