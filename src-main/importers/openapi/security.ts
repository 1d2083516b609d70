import { fieldsOf, listOf, textOf, type Description, type Fields } from './description';
import { freeIdentifier } from './names';
import type { Operation } from './operations';

export interface Credential {
  readonly place: 'header' | 'query' | 'cookie';
  readonly key: string;
  readonly template: string;
  readonly secret: string;
  /** What the author is to store under the secret's name. */
  readonly holds: string;
}

/** Of the alternatives that an operation offers, the first that the server can send; undefined if there is none. */
export function credentialsOf(
  api: Description,
  operation: Operation,
  prefix: string,
): Credential[] | undefined {
  const schemes = fieldsOf(fieldsOf(api.root.components).securitySchemes);
  const alternatives = listOf(operation.fields.security ?? api.root.security).map((requirement) =>
    Object.keys(fieldsOf(requirement)).map((name) =>
      credentialFor(api.resolve(schemes[name]), freeIdentifier(`${prefix} ${name}`, new Set())),
    ),
  );
  const usable = alternatives.filter((credentials) => credentials.every((one) => one !== undefined));
  return alternatives.length === 0 ? [] : (usable.find(({ length }) => length > 0) ?? usable[0]);
}

function credentialFor(scheme: Fields, secret: string): Credential | undefined {
  // Unshielded, the reference would be taken for a template and fail the turn.
  const reference = `{|\${vault:${secret}}|}`;
  const authorization = (word: string, holds: string): Credential => ({
    place: 'header',
    key: 'Authorization',
    template: `${word} ${reference}`,
    secret,
    holds,
  });
  switch (scheme.type === 'http' ? textOf(scheme.scheme).toLowerCase() : scheme.type) {
    case 'apiKey': {
      const place = scheme.in === 'query' || scheme.in === 'cookie' ? scheme.in : 'header';
      return { place, key: textOf(scheme.name), template: reference, secret, holds: 'the API key' };
    }
    case 'basic':
      return authorization('Basic', 'user:password in Base64');
    case 'bearer':
      return authorization('Bearer', 'the token');
    case 'oauth2':
    case 'openIdConnect':
      return authorization('Bearer', 'an access token, which nothing renews,');
    default:
      return undefined;
  }
}
