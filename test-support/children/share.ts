// Changes each file that processes share, twenty times, under names of its own. Reports each round.
import { AppSettings } from '#main/settings/app-settings';
import { Bench } from '#main/workbench/bench';
import { folder, name, onTrouble, report } from './job';

void (async () => {
  const bench = await Bench.open(folder, { onTrouble });
  const settings = new AppSettings();
  for (let round = 0; round < 20; round++) {
    const key = `${name}${round}`;
    const user = await bench.conversations.users.get('ann');
    user.put({ key, value: 1, category: 'fact', visibility: 'global', groupIds: [] });
    bench.project.lock.identity(`rules/${key}.json`);
    await Promise.all([
      bench.conversations.flush(),
      bench.project.lock.save(),
      bench.hosts.allow(`${key}.example.test`),
      settings.setPreference(key, true),
    ]);
    report(round);
  }
  await bench.close();
})();
