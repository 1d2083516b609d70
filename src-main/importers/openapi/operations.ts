import { closest } from 'fastest-levenshtein';
import type { ApiOperation } from '#shared/contract/importing';
import { Refusal } from '#shared/problems/refusal';
import { fieldsOf, listOf, textOf, type Description, type Fields } from './description';
import { freeIdentifier } from './names';

export interface Operation extends ApiOperation {
  readonly fields: Fields;
  /** Its own, and those of its path that it does not replace. */
  readonly parameters: readonly Fields[];
  /** Set where the operation or its path has a server of its own. */
  readonly server: unknown;
}

const METHODS = ['get', 'post', 'put', 'patch', 'delete', 'head', 'options', 'trace'];

export function operationsOf(api: Description): Operation[] {
  const names = new Set<string>();
  return Object.entries(fieldsOf(api.root.paths)).flatMap(([path, written]) => {
    const item = path.startsWith('/') ? api.resolve(written) : {};
    return Object.keys(item)
      .filter((method) => METHODS.includes(method))
      .map((method): Operation => {
        const fields = fieldsOf(item[method]);
        const parameters = [...listOf(item.parameters), ...listOf(fields.parameters)].map(api.resolve);
        const byPlace = new Map(parameters.map((one) => [`${textOf(one.in)} ${textOf(one.name)}`, one]));
        return {
          name: freeIdentifier(textOf(fields.operationId) || `${method} ${path}`, names),
          method: method.toUpperCase(),
          path,
          summary: textOf(fields.summary) || textOf(fields.description).replace(/\n.*/s, ''),
          fields,
          parameters: [...byPlace.values()].filter(({ name }) => textOf(name)),
          server: listOf(fields.servers)[0] ?? listOf(item.servers)[0],
        };
      });
  });
}

/** Each wish is a name, an `operationId`, or a method and a path such as `GET /pets`. */
export function chooseOperations(all: readonly Operation[], wishes: readonly string[]): Operation[] {
  const spellingsOf = ({ name, method, path, fields }: Operation): string[] => [
    name,
    textOf(fields.operationId),
    `${method} ${path}`,
  ];
  const chosen = wishes.flatMap((written) => {
    const wish = written.trim().replace(/^(\w+)\s+(?=\/)/, (_, method: string) => `${method.toUpperCase()} `);
    const found = all.filter((operation) => wish && spellingsOf(operation).includes(wish));
    if (found.length > 0) return found;
    const nearest = closest(wish, all.flatMap(spellingsOf).filter(Boolean));
    throw new Refusal('missing', `There is no operation "${written}". The nearest is "${nearest}".`);
  });
  return all.filter((operation) => chosen.includes(operation));
}
