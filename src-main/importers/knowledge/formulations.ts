// A formulation group stands for any of its formulations, and is named in others by its id.
import { fieldOf, findAll, type Element } from '../xml';

export interface Expansion {
  readonly phrasings: readonly string[];
  /** Set if groups within groups gave more than can be taken. */
  readonly isCut: boolean;
}

export const MOST_EXPANSIONS = 100;

/** The manual does not show how an id is marked, so any brackets or sign around it go with it. */
const TOKEN = /[#@$]?[[{(]{0,2}#?(?:group[:_=])?([\p{L}\p{N}_-]+)[\]})]{0,2}[#@$]?/giu;
const DEEPEST = 20;

export function formulationsIn(
  root: Element,
  isChosen: (element: Element) => boolean,
): (formulation: string) => Expansion {
  const groups = new Map(
    findAll(root, 'group').map((group) => [
      fieldOf(group, 'externalid', 'id'),
      findAll(group, 'formulation')
        .filter(isChosen)
        .map((formulation) => fieldOf(formulation, 'sentence') || formulation.text.trim()),
    ]),
  );
  const known = new Map<string, Expansion>();

  function expandGroup(id: string, depth: number): Expansion {
    const earlier = known.get(id);
    if (earlier) return earlier;
    // A group that names itself finds nothing there.
    known.set(id, { phrasings: [], isCut: false });
    const members = depth < DEEPEST ? (groups.get(id) ?? []).map((one) => expand(one, depth + 1)) : [];
    const phrasings = members.flatMap((member) => member.phrasings);
    const expansion = limited(
      phrasings,
      members.some(({ isCut }) => isCut),
    );
    known.set(id, expansion);
    return expansion;
  }

  function expand(formulation: string, depth: number): Expansion {
    let whole: Expansion = { phrasings: [''], isCut: false };
    let at = 0;
    for (const { 0: written, 1: id = '', index } of formulation.matchAll(TOKEN)) {
      if (!groups.has(id)) continue;
      const [between, group] = [formulation.slice(at, index), expandGroup(id, depth)];
      const longer = whole.phrasings.flatMap((start) => group.phrasings.map((one) => start + between + one));
      whole = limited(longer, whole.isCut || group.isCut);
      at = index + written.length;
    }
    return { ...whole, phrasings: whole.phrasings.map((start) => start + formulation.slice(at)) };
  }

  return (formulation) => expand(formulation, 0);
}

/** Groups that each name the next one twice would double a phrasing's length at every level. */
const LONGEST_PHRASING = 1000;

function limited(all: readonly string[], isCut: boolean): Expansion {
  const phrasings = all.filter(({ length }) => length <= LONGEST_PHRASING).slice(0, MOST_EXPANSIONS);
  return { phrasings, isCut: isCut || phrasings.length < all.length };
}
