import { addMock } from '#main/network/add-mock';
import { listMocks } from '#main/network/mocks';
import { readSecretName } from '#main/settings/secrets';
import type { networkCommands } from '#shared/contract/network';
import type { Handlers } from '../shell';

export const networkHandlers: Handlers<typeof networkCommands> = {
  'network.view': (_, { bench: { project, hosts, network, secrets } }) => ({
    mocks: listMocks(project.documents('mocks')).map(
      ({ file, position, route: { method, url, status } }) => ({
        source: { file, path: ['routes', position] },
        method,
        url,
        status,
      }),
    ),
    allowedHosts: hosts.all,
    log: network.log,
    secrets: secrets.names,
  }),
  'network.clearLog': (_, { bench }) => bench.network.clearLog(),
  'network.allow': ({ host }, { bench }) => bench.hosts.allow(host),
  'network.forbid': ({ host }, { bench }) => bench.hosts.forbid(host),
  'network.addMock': (route, { bench }) => addMock(bench.project, route),
  'secret.set': ({ name, value }, { bench }) => bench.secrets.set(readSecretName(name), value),
  'secret.delete': ({ name }, { bench }) => bench.secrets.delete(readSecretName(name)),
};
