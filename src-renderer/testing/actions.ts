import type { Action } from '../actions/action';
import { currentAgent, useChat } from '../chat/store';
import { hasProject } from '../project/store';
import { explore } from './exploring';
import { newTestFile, saveAsTest } from './new-tests';
import { cancelTests, runTests } from './running';
import { allTests, runOnSave, showTests, testsThat, useTests } from './store';

export const testingActions = {
  'run-tests': {
    title: 'Run all tests',
    shortcut: 'Mod+Alt+U',
    when: () => allTests().length > 0,
    run() {
      showTests(useTests.getState().tab === 'coverage' ? 'coverage' : 'tests');
      return runTests();
    },
  },
  'run-failed-tests': {
    title: 'Run the failed tests',
    shortcut: 'Mod+Alt+Shift+U',
    when: () => testsThat('failed').length > 0,
    run() {
      showTests('tests');
      return runTests(testsThat('failed'));
    },
  },
  'cancel-tests': {
    title: 'Cancel the tests',
    when: () => useTests.getState().progress !== undefined,
    run: cancelTests,
  },
  'toggle-tests-on-save': {
    title: 'Switch tests on every save on or off',
    run: () => runOnSave.set(!runOnSave.get()),
  },
  'save-as-test': {
    title: 'Save as test…',
    when: () => useChat.getState().conversation !== undefined,
    run: saveAsTest,
  },
  'new-test-file': { title: 'New test file…', when: hasProject, run: newTestFile },
  explore: {
    title: 'Explore the bot',
    when: () => currentAgent() !== undefined && useTests.getState().exploredTurns === undefined,
    run: explore,
  },
} satisfies Record<string, Action>;
