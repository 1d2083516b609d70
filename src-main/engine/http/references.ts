import type { Source } from '#shared/problems/source';
import { printValue } from '#shared/values/print';
import { TurnFailure } from '../turn/failure';
import type { Turn } from '../turn/turn';
import { DEFAULT_TENANT, type UsedSecret } from '../world';
import type { GuardedText } from './secrets';

const VARIABLE = /\$\{vars:(?:([\w.-]+)\/)?([\w.-]+)\}/g;
// The bounds keep a text full of unclosed references from taking quadratic time.
const SECRET = /\$\{(?:vault|eddivault):(?:([^/}]{1,200})\/)?([^}]{1,1000})\}/g;
const CALLER = /\$?\{caller:[^}]{0,200}\}/;

/** Replaces variables, then secrets, in rendered text. An unknown reference stays as it is written. */
export function resolveReferences(turn: Turn, rendered: string, source: Source): GuardedText {
  const warn = (message: string): void => turn.warn(source, message);

  const text = rendered.replace(VARIABLE, (reference, tenant: string | undefined, key: string) => {
    const value = turn.world.variables(tenant ?? DEFAULT_TENANT).get(key) ?? null;
    if (value !== null) return printValue(value);
    warn(
      `${reference} names no variable, so it stays as written. Add it to variables/${tenant ?? DEFAULT_TENANT}.json.`,
    );
    return reference;
  });

  const caller = CALLER.exec(text)?.[0];
  if (caller) {
    const remedy = 'Use {userInfo.userId}, or a secret from the vault.';
    throw new TurnFailure(`${caller} needs a signed-in caller, and there is none here. ${remedy}`, source);
  }

  const parts: (string | UsedSecret)[] = [];
  let position = 0;
  for (const { 0: reference, 1: tenant = DEFAULT_TENANT, 2: key = '', index } of text.matchAll(SECRET)) {
    const value = turn.world.secret({ tenant, key });
    if (value === undefined) {
      warn(`${reference} names no secret, so it stays as written. Set the secret, or correct its name.`);
    } else {
      parts.push(text.slice(position, index), { reference, value });
      position = index + reference.length;
    }
  }
  return [...parts, text.slice(position)];
}
