// Imports one ZIP into folder after folder. Reports each folder filled.
import { join } from 'node:path';
import { importInto } from '../import-into';
import { folder, report } from './job';

void (async () => {
  for (let number = 1; ; number++) {
    await importInto(join(folder, 'bot.zip'), join(folder, String(number)));
    report(number);
  }
})();
