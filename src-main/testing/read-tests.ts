import { isPair, isScalar, visit, type Document } from 'yaml';
import type { Project } from '#main/project/project';
import { validate } from '#shared/documents/validate';
import type { Problem } from '#shared/problems/problem';
import { messageOf } from '#shared/problems/refusal';
import { startOf, type JsonPath, type Location } from '#shared/problems/source';
import { isTestFile, testFile, type TestFile } from '#shared/testing/test-file';
import { Decimal } from '#shared/values/value';
import { parseYaml } from '#shared/yaml-text/parse';

export interface LoadedTests {
  readonly file: string;
  /** Undefined if there are problems. */
  readonly content: TestFile | undefined;
  readonly problems: readonly Problem[];
  locate(path: JsonPath): Location;
}

/** Under these keys, `say: 007` and `says: true` mean the text as it is written. */
const TEXT_KEYS = new Set<unknown>([
  'name',
  'agent',
  'user',
  'scenario',
  'say',
  'says',
  'offers',
  'actions',
  'rules',
  'tools',
  'awaits',
  'tool',
  'note',
]);
/** Under these, keys are the author's own, and values keep their kind. */
const DATA_KEYS = new Set<unknown>([
  'context',
  'remembers',
  'properties',
  'body',
  'headers',
  'arguments',
  'schema',
]);

/** Checks ask for the tests after every save, and YAML is slow to read. */
const lastRead = new WeakMap<Project, Map<string, { text: string; loaded: LoadedTests }>>();

export function readAllTests(project: Project): LoadedTests[] {
  const before = lastRead.get(project);
  const now: NonNullable<typeof before> = new Map();
  lastRead.set(project, now);
  return project
    .files()
    .filter(isTestFile)
    .map((file) => {
      try {
        const { text } = project.read(file);
        const known = before?.get(file);
        const loaded = known?.text === text ? known.loaded : readTests(file, text);
        now.set(file, { text, loaded });
        return loaded;
      } catch (error) {
        const problem: Problem = {
          severity: 'error',
          code: 'test-syntax',
          message: messageOf(error),
          ...startOf(file),
        };
        return { file, content: undefined, problems: [problem], locate: () => startOf(file) };
      }
    });
}

export function readTests(file: string, text: string): LoadedTests {
  const { document, locator, fault } = parseYaml(file, text);
  const locate = (path: JsonPath): Location => locator.atPath(path);
  if (fault)
    return {
      file,
      content: undefined,
      locate,
      problems: [{ severity: 'error', code: 'test-syntax', ...fault }],
    };
  keepAsWritten(document);
  const { value: content, findings } = validate(testFile, document.toJS() ?? { tests: [] }, {
    file,
    path: [],
  });
  const problems = findings.map(({ source, message }): Problem => ({
    severity: 'error',
    code: 'test-schema',
    message,
    ...locate(source.path),
  }));
  return { file, content, problems, locate };
}

function keepAsWritten(document: Document): void {
  visit(document, {
    Scalar(key, scalar, parents) {
      if (key === 'key' || typeof scalar.value === 'string') return;
      const keys = parents.flatMap((parent) =>
        isPair(parent) && isScalar(parent.key) ? [parent.key.value] : [],
      );
      if (!keys.some((name) => DATA_KEYS.has(name))) {
        if (TEXT_KEYS.has(keys.at(-1)) && scalar.source) scalar.value = scalar.source;
      } else if (typeof scalar.value === 'number' && scalar.source?.includes('.')) {
        scalar.value = new Decimal(scalar.value);
      }
    },
  });
}
