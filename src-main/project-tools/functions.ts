// The author's functions in tools/, as far as their text tells.
import { posix } from 'node:path';
import type { Project } from '#main/project/project';
import { FUNCTIONS_FOLDER, isCodeFile } from '#shared/documents/tool-folders';
import { messageOf } from '#shared/problems/refusal';
import { readDeclaration, type CodeFault, type Declaration, type Reading } from './declaration';
import { KNOWLEDGE_TOOL_NAMES } from './knowledge-tools';

export interface AuthorFunction extends Declaration {
  readonly name: string;
  readonly file: string;
}

export interface Functions {
  readonly usable: readonly AuthorFunction[];
  readonly faults: readonly (CodeFault & { readonly file: string })[];
}

/** What every provider takes as a tool's name. */
const NAME = /^[A-Za-z_][\w-]{0,63}$/;
const RESERVED = ['mcp', ...KNOWLEDGE_TOOL_NAMES];

const readings = new WeakMap<Project, Map<string, Reading & { readonly revision?: string }>>();

export function functionsOf(project: Project): Functions {
  const usable: AuthorFunction[] = [];
  const faults: Functions['faults'][number][] = [];
  for (const file of project.files().filter((each) => isCodeFile(each) && isDirectlyInside(each))) {
    const { declaration, fault } = readCode(project, file);
    if (fault) faults.push({ ...fault, file });
    if (!declaration) continue;
    const { name } = posix.parse(file);
    const isTaken = RESERVED.includes(name) || usable.some((other) => other.name === name);
    if (NAME.test(name) && !isTaken) usable.push({ ...declaration, name, file });
    else {
      const message = isTaken
        ? `The name ${name} is taken. Rename the file.`
        : 'The file’s name is the tool’s. Use up to 64 of a to z, digits, _ and -, and begin with a letter.';
      faults.push({ file, line: 1, column: 1, message });
    }
  }
  return { usable, faults };
}

export function readCode(project: Project, file: string): Reading {
  const known = readings.get(project) ?? new Map<string, Reading & { revision?: string }>();
  readings.set(project, known);
  try {
    const { text, revision } = project.read(file);
    if (known.get(file)?.revision !== revision) known.set(file, { ...readDeclaration(text), revision });
    return known.get(file) ?? {};
  } catch (error) {
    return { fault: { line: 1, column: 1, message: messageOf(error) } };
  }
}

/** Subfolders hold modules to import. */
function isDirectlyInside(file: string): boolean {
  return posix.dirname(file) === FUNCTIONS_FOLDER;
}
