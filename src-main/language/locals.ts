import { SECTIONS } from '#main/engine/templates/syntax/sections';
import { tagsIn } from '#shared/templates/highlight';

/** A name that a section gives to what is inside it. */
export interface Local {
  /** `with` has no name: the keys of its subject are read bare. */
  readonly kind: 'loop' | 'let' | 'with';
  readonly name: string;
  readonly expression: string;
}

interface OpenSection {
  readonly name: string;
  readonly parameters: string;
}

/** The sections that are open at an offset, outermost first. The template need not parse. */
export function sectionsAt(template: string, offset: number): OpenSection[] {
  const open: OpenSection[] = [];
  for (const { start, end, isClosed } of tagsIn(template)) {
    if (end > offset || !isClosed) continue;
    const [, sign, name = '', parameters = ''] =
      /^([#/])(\w*)(.*)$/s.exec(template.slice(start + 1, end - 1)) ?? [];
    if (sign === '/')
      open.length = Math.max(0, name ? open.map((one) => one.name).lastIndexOf(name) : open.length - 1);
    else if (SECTIONS.has(name) && !parameters.endsWith('/'))
      open.push({ name, parameters: parameters.trim() });
  }
  return open;
}

export function localsAt(template: string, offset: number): Local[] {
  return sectionsAt(template, offset).flatMap(({ name, parameters }): Local[] => {
    if (name === 'with') return [{ kind: 'with', name: '', expression: parameters }];
    if (name === 'for' || name === 'each') {
      const [, alias = 'it', expression = parameters] = /^(\S+)\s+\S+\s+(.+)$/s.exec(parameters) ?? [];
      return [{ kind: 'loop', name: alias, expression }];
    }
    if (name !== 'let' && name !== 'set') return [];
    return [...parameters.matchAll(/(\w+)\??=(\S+)/g)].map(([, bound = '', expression = '']) => ({
      kind: 'let',
      name: bound,
      expression,
    }));
  });
}
