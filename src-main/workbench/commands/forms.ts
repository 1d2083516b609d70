import { newRecording, replayWorld } from '#main/conversations/recording';
import { previewCall } from '#main/previews/call';
import { previewOutput } from '#main/previews/output';
import { scratchTurn, type Scene } from '#main/previews/scratch-turn';
import { previewSentence } from '#main/previews/sentence';
import { readDictionaryCells, readDictionaryCsv, writeDictionaryCsv } from '#main/tables/dictionary-table';
import type { formsCommands } from '#shared/contract/forms';
import type { CheckedInput } from '#shared/contract/index';
import type { Bench } from '../bench';
import { readServerValues } from '../server-values';
import type { Handlers } from '../shell';

export const formsHandlers: Handlers<typeof formsCommands> = {
  'preview.sentence': async ({ draft, sentence, turn }, { bench }) =>
    previewSentence(bench.project, draft, sentence, (await sceneAt(bench, turn))?.conversation.agent),
  'preview.output': async ({ source, entry, turn }, { bench }) => {
    const world = replayWorld(newRecording(0, readServerValues(bench.project)));
    return previewOutput(scratchTurn(await sceneAt(bench, turn), world), entry, source);
  },
  'preview.call': async ({ draft, position, turn }, { bench }) =>
    previewCall(draft, position, {
      project: bench.project,
      values: readServerValues(bench.project),
      scene: await sceneAt(bench, turn),
      send: (call) => bench.network.send(call),
      secret: (name) => bench.secrets.get(name),
    }),

  'dictionary.readCsv': ({ base64 }) => readDictionaryCsv(Buffer.from(base64, 'base64')),
  'dictionary.readCells': ({ text }) => readDictionaryCells(text),
  'dictionary.writeCsv': ({ rows }) => writeDictionaryCsv(rows),
};

async function sceneAt(bench: Bench, turn: CheckedInput<'preview.call'>['turn']): Promise<Scene | undefined> {
  return turn && { conversation: await bench.conversations.get(turn.conversation), moment: turn.moment };
}
