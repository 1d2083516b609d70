import { draftTest } from '#main/testing/draft-test';
import { readAllTests, readTests } from '#main/testing/read-tests';
import { acceptValue, addTest } from '#main/testing/revise-tests';
import { movesOf } from '#main/testing/run-test';
import type { testingCommands } from '#shared/contract/testing';
import { nameOf } from '#shared/documents/kinds';
import { Refusal } from '#shared/problems/refusal';
import { viewConversation } from '../conversation-views';
import { latestWork } from '../latest-work';
import { playMoves } from '../play-moves';
import { runLocalTests, sandboxOf } from '../project-tests';
import type { Handlers } from '../shell';

const runs = latestWork();

export const testingHandlers: Handlers<typeof testingCommands> = {
  'tests.list': (_, { bench }) =>
    readAllTests(bench.project).map((loaded) => ({
      file: loaded.file,
      problems: loaded.problems,
      tests: (loaded.content?.tests ?? []).map(({ name }, position) => ({
        name,
        position,
        location: loaded.locate(['tests', position, 'name']),
      })),
    })),
  'tests.run': async ({ only }, workbench) => {
    const signal = runs.begin(workbench);
    const { coverage, ...report } = await runLocalTests(workbench.bench, {
      signal,
      only:
        only && ((file, position) => only.some((test) => test.file === file && test.position === position)),
      onResult(result, total) {
        if (!signal.aborted) workbench.emit('tests.progress', { result, total });
      },
    });
    return only || signal.aborted || report.results.length === 0 ? report : { ...report, coverage };
  },
  'tests.cancel': (_, workbench) => runs.cancel(workbench),
  'tests.locate': ({ sources }, { bench }) => sources.map((source) => bench.project.locate(source)),

  'tests.debug': async ({ file, path: [, position, , step = -1], input }, { bench }) => {
    const { content } = readTests(file, bench.project.read(file).text);
    const test = content?.tests[Number(position)];
    if (!test) throw new Refusal('missing', `${file} no longer has this test. Run the tests again.`);
    const agent = bench.project.findAgent(test.agent ?? content?.agent);
    const conversation = await playMoves(bench, agent, movesOf(test, Number(step), input), test);
    await bench.conversations.rename(conversation.participants.conversationId, `Test: ${test.name}`);
    return viewConversation(conversation);
  },
  'tests.draft': async ({ id }, { bench }) => {
    const conversation = await bench.conversations.get(id);
    const sandbox = sandboxOf(bench, conversation.agent, conversation.participants.userId);
    const { scenario, scenarios } = bench.network;
    return draftTest(conversation, sandbox, [...new Set([scenario, undefined, ...scenarios])]);
  },

  'tests.add': ({ text, agent, test }) => addTest(text, nameOf(agent), test),
  'tests.accept': ({ file, text, path, value }, { bench }) =>
    acceptValue(bench.project.read(file).text, text, path, value),
};
