import { allProblems } from '#main/checks/check';
import { addSilence, covers, removeSilence, silencesOf } from '#main/checks/silencing';
import type { checksCommands } from '#shared/contract/checks';
import type { Handlers } from '../shell';

export const checksHandlers: Handlers<typeof checksCommands> = {
  'checks.stop': (_, { opened }) => opened.viewer.stopChecking(),
  'checks.run': (_, { opened }) => opened.viewer.checkAgain(),
  'checks.silences': (_, { bench: { project } }) => {
    const silences = silencesOf(project);
    const problems = silences.length > 0 ? allProblems(project) : [];
    return silences.map((silence) => ({
      ...silence,
      hidden: problems.filter((problem) => covers(silence, problem)).length,
    }));
  },
  'checks.silence': (silence, { bench }) => addSilence(bench.project, silence),
  'checks.unsilence': (silence, { bench }) => removeSilence(bench.project, silence),
};
