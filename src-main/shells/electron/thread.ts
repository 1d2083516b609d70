// The thread that the workbench runs in, so that no work of its own ever holds up the window or its menus.
import { parentPort, workerData, type MessagePort } from 'node:worker_threads';
import { deflateRawSync } from 'node:zlib';
import { dispatch } from '#main/workbench/dispatch';
import { Workbench } from '#main/workbench/workbench';
import { COMMAND_LINE } from '../cli/program';
import { INSTALLATION } from '../installation';
import type { Parcel } from './channels';
import { borrowCipher } from './cipher-line';
import { connect, type MainCalls, type ThreadData, type WorkbenchCalls } from './thread-contract';

const { folder, allow, cipherLine } = workerData as ThreadData;

const LONGEST_PLAIN = 1_000_000;

function wrap(message: string): Parcel {
  return message.length > LONGEST_PLAIN ? deflateRawSync(message, { level: 1 }) : message;
}

const main = connect<MainCalls, WorkbenchCalls>(parentPort as MessagePort, {
  dispatch: async (message) => wrap(await dispatch(await starting, message)),
  runMenuEntry: async (id) => (await starting).emit('app.menu', id),
  setPreference: async (key, value) => (await starting).settings.setPreference(key, value),
  reportTrouble: async (message) => (await starting).reportTrouble(new Error(message)),
  async close({ discardsEdits }) {
    const workbench = await starting;
    try {
      if (discardsEdits) await workbench.opened.drafts.dropAll();
    } finally {
      await workbench.close();
    }
  },
});

const starting: Promise<Workbench> = Workbench.start(
  {
    kind: 'electron',
    ...INSTALLATION,
    allow,
    cipher: cipherLine && borrowCipher(cipherLine),
    choosePath: (request) => main.choosePath(request),
    setMenus: (entries) => void main.setMenus(entries),
    commandLine: COMMAND_LINE,
    serveApi: async (bench, options) => (await import('../server/api')).serveApi(bench, options),
  },
  folder,
).then((workbench) => {
  workbench.listen((message) => void main.tell.asEvent(wrap(message)));
  return workbench;
});

process.on('uncaughtException', (error) => void starting.then((workbench) => workbench.reportTrouble(error)));
