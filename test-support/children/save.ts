// Saves as `Project.write` does, without the time that it takes to load the engine. Reports each text saved.
import { rewriting } from '#main/project/storage';
import { writeText } from '#main/project/text-file';
import { folder, report } from './job';
import { numberedText } from './numbered-text';

const file = 'variables/default.json';

void (async () => {
  for (let number = 1; ; number++) {
    await rewriting(folder, file, () => writeText(folder, file, numberedText(number)));
    report(number);
  }
})();
