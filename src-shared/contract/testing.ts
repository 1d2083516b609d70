import { z } from 'zod';
import type { Problem } from '#shared/problems/problem';
import type { Location } from '#shared/problems/source';
import type { TestReport, TestResult } from '#shared/testing/results';
import { testCase, type TestCase } from '#shared/testing/test-file';
import type { ConversationView } from './chat';
import { command, source } from './define';

export type ListedTest = Pick<TestResult, 'name' | 'position' | 'location'>;

export interface ListedFile {
  readonly file: string;
  readonly tests: readonly ListedTest[];
  /** With any of these, it has no tests to run. */
  readonly problems: readonly Problem[];
}

/** A conversation as a test that passes. */
export interface TestDraft {
  readonly test: TestCase;
  /** What the test leaves out, and why. */
  readonly caveats: readonly string[];
}

const file = z.string().min(1);
/** A failure's, in the file as it is saved. */
const { path } = source.shape;

export const testingCommands = {
  'tests.list': command(z.object({})).gives<readonly ListedFile[]>(),
  /** Cancels the run before. Only a whole run of all tests has coverage. */
  'tests.run': command(
    z.object({ only: z.array(z.object({ file, position: z.int() })).optional() }),
  ).gives<TestReport>(),
  'tests.cancel': command(z.object({})),
  'tests.locate': command(z.object({ sources: z.array(source) })).gives<readonly Location[]>(),
  /** Plays a test as a conversation that ends with the step at `path`, in the phrasing `input`. */
  'tests.debug': command(z.object({ file, path, input: z.string().optional() })).gives<ConversationView>(),
  'tests.draft': command(z.object({ id: z.string() })).gives<TestDraft>(),

  /** These two take a file's text as the editor has it, give the new text, and write nothing. */
  'tests.add': command(
    z.object({ text: z.string().optional(), agent: file, test: testCase }),
  ).gives<string>(),
  'tests.accept': command(z.object({ file, text: z.string(), path, value: z.unknown() })).gives<string>(),
};

export interface TestingEvents {
  'tests.progress': { readonly result: TestResult; readonly total: number };
}
