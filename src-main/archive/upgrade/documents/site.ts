// Rewrites one field, with what is known where its step runs.
import type { Traits } from '../expressions/traits';
import { changed, doubtsAt, unfaithful, type Draft, type Place } from '../draft';
import { lower, type Scope } from '../expressions/lower';
import { writePath } from '../expressions/path';
import { readExpression } from '../syntax/expression';
import { attempt, Untranslatable, type Expression } from '../syntax/tree';
import { writePieces } from '../templates/pieces';
import { translateTemplate } from '../templates/translate';

export interface Site {
  readonly draft: Draft;
  readonly escapeHtml: boolean;
  readonly properties: ReadonlyMap<string, Traits>;
  readonly locals: Scope['locals'];
  /** How many templating steps follow. */
  readonly laterPasses: number;
}

export interface Use {
  /** How often the text is rendered. Once, unless this says otherwise. */
  readonly passes?: number;
  readonly isUrl?: boolean;
}

export function scopeAt({ draft, properties, locals }: Site, place: Place): Scope {
  return { properties, locals, doubt: doubtsAt(draft, place) };
}

/** Says whether the field held any Thymeleaf that is now Qute. */
export function upgradeTemplate(
  site: Site,
  place: Required<Place>,
  { passes = 1, isUrl }: Use = {},
): boolean {
  const [owner, key] = place;
  const text = owner.get(key);
  if (typeof text !== 'string') return false;
  const { pieces } = translateTemplate(text, {
    scope: scopeAt(site, place),
    escapeHtml: site.escapeHtml,
    isUrl,
  });
  owner.set(key, writePieces(pieces, passes));

  const wasConverted = writePieces(pieces, 0) !== text;
  if (wasConverted) changed(site.draft, place, 'Thymeleaf became Qute');
  else if (owner.get(key) !== text)
    changed(site.draft, place, 'Plain braces were escaped, so that Qute leaves them alone');
  if (
    passes > 1 &&
    pieces.some((piece) => typeof piece !== 'string' && piece.prints?.characters.includes('{'))
  ) {
    unfaithful(
      site.draft,
      place,
      'This is rendered more than once, and braces in a value now count as a template. If several templating steps follow, keep only the last.',
    );
  }
  return wasConverted;
}

/** Gives `use` the OGNL of a field, lowered. Where either fails, the field is reported and undefined results. */
export function withPath<T>(site: Site, place: Required<Place>, use: (path: Expression) => T): T | undefined {
  const [owner, key] = place;
  const written = owner.get(key);
  if (typeof written !== 'string' || written === '') return undefined;
  return attempt(
    () => use(lower(readExpression(written, 'ognl'), scopeAt(site, place))),
    (reason) =>
      void unfaithful(
        site.draft,
        place,
        `This path was kept and will not work, because ${reason}. Work the value out in a property first.`,
      ),
  );
}

export function setPath({ draft }: Site, place: Required<Place>, path: string): void {
  const [owner, key] = place;
  const written = owner.get(key);
  if (typeof written === 'string' && written.replaceAll(' ', '') === path.replaceAll(' ', '')) return;
  owner.set(key, path);
  changed(draft, place, 'An OGNL path was respelt');
}

/** For a field that can hold nothing but keys and indexes. */
export function upgradePlainPath(site: Site, place: Required<Place>): void {
  withPath(site, place, (value) => {
    const path = writePath(value);
    if (path === undefined) throw new Untranslatable('only keys and indexes can stand here');
    setPath(site, place, path);
  });
}
