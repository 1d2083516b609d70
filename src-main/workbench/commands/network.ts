import { addMock, addModelMock } from '#main/network/add-mock';
import { asCurl } from '#main/network/curl';
import { listMocks, type Mock } from '#main/network/mocks';
import { listModelMocks } from '#main/network/model-mocks';
import { readSecretName } from '#main/settings/secrets';
import { readArguments } from '#shared/contract/model-answer';
import type { MockView, networkCommands } from '#shared/contract/network';
import { repliesOf } from '#shared/documents/mocks';
import type { Handlers } from '../shell';

export const networkHandlers: Handlers<typeof networkCommands> = {
  'network.view': (_, { bench: { project, hosts, network, secrets } }) => ({
    mocks: listMocks(project.documents('mocks')).map(viewMock),
    scenarios: network.scenarios,
    scenario: network.scenario,
    isRecording: network.isRecording,
    isShadowing: network.isShadowing,
    modelMocks: listModelMocks(project.documents('mocks')).map(({ file, position, mock }) => ({
      source: { file, path: ['models', position] },
      mock,
    })),
    allowedHosts: hosts.all,
    log: network.log,
    secrets: secrets.names,
  }),
  'network.clearLog': (_, { bench }) => bench.network.clearLog(),
  'network.allow': ({ host }, { bench }) => bench.hosts.allow(host),
  'network.forbid': ({ host }, { bench }) => bench.hosts.forbid(host),
  'network.addMock': (route, { bench }) => addMock(bench.project, route),
  'network.addModelMock': ({ input, answer: { text, call } }, { bench }) =>
    addModelMock(bench.project, {
      input: input.trim() || undefined,
      call: call && { tool: call.tool, arguments: readArguments(call.arguments) },
      say: text,
    }),
  'network.chooseScenario': ({ name }, { bench }) => bench.network.chooseScenario(name),
  'network.restartSequences': (_, { bench }) => bench.network.restartSequences(),
  'network.setRecording': ({ isRecording }, { bench }) => void (bench.network.isRecording = isRecording),
  'network.setShadowing': ({ isShadowing }, { bench }) => void (bench.network.isShadowing = isShadowing),
  'network.record': ({ id }, { bench }) => bench.network.recordLogged(id),
  'network.curl': ({ id }, { bench }) => asCurl(bench.network.loggedRequest(id)),
  'secret.set': ({ name, value }, { bench }) => bench.secrets.set(readSecretName(name), value),
  'secret.delete': ({ name }, { bench }) => bench.secrets.delete(readSecretName(name)),
};

function viewMock({ file, position, route }: Mock): MockView {
  const replies = repliesOf(route).map(({ status, delay, fault, template }) => ({
    status,
    delay,
    fault,
    template,
  }));
  return {
    source: { file, path: ['routes', position] },
    method: route.method,
    url: route.url,
    status: replies[0]?.status ?? route.status,
    scenario: route.scenario || undefined,
    matchers: Object.keys(route.match ?? {}),
    replies,
  };
}
