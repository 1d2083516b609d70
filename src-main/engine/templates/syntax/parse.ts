import { readExpression } from './expression';
import { checkDepth, excerpt, ParseStop, refuse, type SyntaxFault } from './fault';
import { readParameters, readWords } from './parameters';
import { cut, trimmed } from './pieces';
import { SECTIONS, type Block, type SectionSyntax } from './sections';
import { readTokens, type Token } from './tokens';
import type { Body, Node, Piece } from './tree';

export type Parsed = { readonly body: Body; readonly fault?: undefined } | { readonly fault: SyntaxFault };

/** Whether the server parses this text at all. Any other text is left as it is, backslashes included. */
export function isTemplate(text: string): boolean {
  return /\{[a-zA-Z#/!|]/.test(text);
}

/** Never throws. `embedded` is for a text that the server puts inside a line of a larger template. */
export function parseTemplate(text: string, { embedded = false } = {}): Parsed {
  try {
    const tree = new TreeBuilder();
    for (const token of readTokens(text, embedded)) tree.add(token);
    return { body: tree.finish() };
  } catch (error) {
    if (error instanceof ParseStop) return { fault: error.fault };
    throw error;
  }
}

interface OpenSection {
  readonly syntax: SectionSyntax;
  readonly main: Block;
  readonly others: Block[];
  current: Block;
}

class TreeBuilder {
  readonly #root: Node[] = [];
  readonly #open: OpenSection[] = [];

  get #body(): Node[] {
    return this.#open.at(-1)?.current.body ?? this.#root;
  }

  add(token: Token): void {
    const { kind, text, start, end } = token;
    if (kind === 'text' || kind === 'break') this.#body.push({ kind: 'text', text, start, end });
    else if (kind !== 'comment') {
      const content = trimmed(cut(token, 1, -1));
      if (kind === 'expression')
        this.#body.push({ kind: 'output', expression: readExpression(content), start, end });
      else if (text.startsWith('{#')) this.#start(token, content);
      else if (text.startsWith('{/')) this.#end(token, content.text.slice(1));
      else this.#declare(token, content);
    }
  }

  finish(): Body {
    const unclosed = this.#closeOptional(undefined);
    if (!unclosed) return this.#root;
    const { main, others } = unclosed;
    const hint = others.length > 0 ? ` After {#${others.at(-1)?.name}}, a bare {/} ends only that part.` : '';
    return refuse(main, `{#${main.name}} is never closed. End it with {/${main.name}}.${hint}`);
  }

  #start(tag: Token, content: Piece): void {
    const isEmpty = content.text.endsWith('/');
    const [first, ...words] = readWords(isEmpty ? cut(content, 0, -1) : content);
    const name = first?.text.slice(1) ?? '';
    const block = { name, ...readParameters(words), body: [], start: tag.start, end: tag.end };
    const parent = this.#open.at(-1);
    if (parent?.syntax.blocks?.includes(name)) {
      parent.others.push(block);
      parent.current = block;
      return;
    }
    this.#openSection(block);
    if (isEmpty) this.#close();
  }

  #end(tag: Token, name: string): void {
    const section = this.#open.at(-1);
    if (section && section.current !== section.main && (name === '' || name === section.current.name)) {
      section.current = section.main;
      return;
    }
    const ending = name ? this.#closeOptional(name) : section;
    if (!ending) refuse(tag, `${excerpt(tag.text)} closes no section. Remove it, or add the opening tag.`);
    if (name && name !== ending.main.name) {
      refuse(
        tag,
        `${excerpt(tag.text)} does not close {#${ending.main.name}}. Write {/${ending.main.name}} first.`,
      );
    }
    this.#close();
  }

  /** `{@Type name}` does nothing, and `{@Type name=value}` sets a default. */
  #declare(tag: Token, content: Piece): void {
    const type = /^@\s*[^\s<]+(?:<[^>]*>+)?/.exec(content.text)?.[0] ?? content.text;
    const { named, unnamed } = readParameters(readWords(cut(content, type.length)));
    if (named.size + unnamed.length !== 1) {
      refuse(tag, '{@ declares a parameter, as in {@String name}. Write \\{ for a plain brace.');
    }
    const defaults = new Map([...named].map(([name, value]) => [`${name}?`, value]));
    if (defaults.size > 0)
      this.#openSection({ name: 'let', named: defaults, unnamed, body: [], start: tag.start, end: tag.end });
  }

  #openSection(main: Block): void {
    const syntax = SECTIONS.get(main.name) ?? refuse(main, this.#explainUnknown(main.name));
    checkDepth(main, this.#open.push({ syntax, main, others: [], current: main }));
  }

  #close(): void {
    const section = this.#open.pop();
    if (!section) return;
    const { syntax, main, others } = section;
    this.#body.push({ ...syntax.read(main, others), start: main.start, end: main.end });
  }

  /** Closes the sections that need no end tag, up to one of this name. Gives the innermost that stays open. */
  #closeOptional(name: string | undefined): OpenSection | undefined {
    for (;;) {
      const section = this.#open.at(-1);
      if (!section?.syntax.endIsOptional || section.main.name === name) return section;
      this.#close();
    }
  }

  #explainUnknown(name: string): string {
    if (/^(elseif|elsif|elif)$/.test(name)) return `{#${name}} is not a section. Write {#else if …}.`;
    const owners = [...SECTIONS]
      .filter(([, { blocks }]) => blocks?.includes(name))
      .map(([owner]) => `{#${owner}}`);
    if (owners.length === 0) {
      return `{#${excerpt(name)}} is not a section. Use if, for, each, when, let, with or eval, or write \\{ for a plain brace.`;
    }
    const inner = this.#open.at(-1)?.main.name;
    return `{#${name}} belongs directly inside one of ${owners.join(', ')}. ${inner ? `End {#${inner}} first.` : 'Add the opening tag.'}`;
  }
}
