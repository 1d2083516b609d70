import { momentAt } from '#main/conversations/conversation';
import type { Breakpoints } from '#main/debugger/breakpoints';
import type { Debugger } from '#main/debugger/debugger';
import { evaluate, type Snapshot } from '#main/debugger/expressions';
import { placesOf } from '#main/debugger/places';
import type { Project } from '#main/project/project';
import type { debuggerCommands, Place } from '#shared/contract/debugger';
import type { BreakpointKind } from '#shared/conversation/breakpoints';
import { BUILT_IN_GROUPS } from '#shared/documents/built-in-tools';
import type { Bench } from '../bench';
import { debuggingOf } from '../debugging';
import type { Handlers } from '../shell';
import type { Workbench } from '../workbench';

export const debuggerHandlers: Handlers<typeof debuggerCommands> = {
  'debugger.view': async (_, workbench) => (await debuggerOf(workbench)).view,
  'debugger.places': ({ file }, { bench: { project } }) =>
    placesIn(project, file).map(({ kind, name, source }) => {
      const { line, endLine } = project.locate(source);
      return { kind, name, source, line, endLine };
    }),
  'debugger.names': ({ kind }, { bench: { project } }) => {
    const places = project.files().flatMap((file) => placesIn(project, file));
    return [...new Set(places.flatMap((place) => namesAt(place, kind)))].sort();
  },
  'debugger.addBreakpoint': (added, workbench) => change(workbench, (all) => all.add(added)),
  'debugger.changeBreakpoint': ({ id, ...to }, workbench) => change(workbench, (all) => all.change(id, to)),
  'debugger.removeBreakpoint': ({ id }, workbench) => change(workbench, (all) => all.remove(id)),
  'debugger.setWatches': ({ watches }, workbench) => change(workbench, (all) => all.setWatches(watches)),
  'debugger.evaluate': async ({ id, moment }, workbench) => {
    const { snapshot: paused, breakpoints } = await debuggerOf(workbench);
    const snapshot =
      paused ?? (id === undefined ? undefined : await snapshotAfter(workbench.bench, id, moment));
    return breakpoints.watches.map((expression) =>
      snapshot ? evaluate(expression, snapshot) : { expression },
    );
  },

  'debugger.arm': async ({ isArmed }, workbench) => (await debuggerOf(workbench)).arm(isArmed),
  'debugger.go': async ({ to }, workbench) => (await debuggerOf(workbench)).go(to),
  'debugger.abort': async (_, workbench) => (await debuggerOf(workbench)).go('abort'),
  'debugger.editMemory': async ({ edit }, workbench) => (await debuggerOf(workbench)).editMemory(edit),
  'debugger.editReply': async ({ status, body, contentType }, workbench) =>
    (await debuggerOf(workbench)).editReply(status, body, contentType),
  'debugger.answerAsModel': async (answer, workbench) => (await debuggerOf(workbench)).answerAsModel(answer),
};

async function debuggerOf(workbench: Workbench): Promise<Debugger> {
  return (await debuggingOf(workbench)).debugger;
}

async function change(workbench: Workbench, work: (all: Breakpoints) => Promise<void>): Promise<void> {
  const found = await debuggerOf(workbench);
  await work(found.breakpoints).finally(() => found.announce());
}

function placesIn(project: Project, file: string): readonly Place[] {
  const document = project.current(file);
  return typeof document === 'object' ? placesOf(document) : [];
}

/** A tool is called by the name of an HTTP call, or by one of those that a built-in group has. */
function namesAt({ kind, name }: Place, wanted: BreakpointKind): readonly string[] {
  if (wanted !== 'tool') return kind === wanted ? [name] : [];
  return kind === 'call' ? [name] : (kind === 'tool' && BUILT_IN_GROUPS.get(name)?.tools) || [];
}

async function snapshotAfter({ conversations }: Bench, id: string, position: number): Promise<Snapshot> {
  const conversation = await conversations.get(id);
  const { recording, memory } = momentAt(conversation, position);
  const { history, properties } = memory;
  const { participants } = conversation;
  return { participants, premises: recording, history: history?.earlier, current: history?.turn, properties };
}
