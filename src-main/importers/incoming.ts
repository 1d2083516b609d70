import { applyImport } from '#main/archive/merge/apply';
import { describeChange, planImport, type Arrival } from '#main/archive/merge/plan';
import type { Project } from '#main/project/project';
import type { Change, ImportOutcome } from '#shared/contract/exchange';

/** Something that has been read and is on its way into a project, whatever it came as. */
export interface Incoming {
  /** Of the file or the server. */
  readonly name: string;
  /** Changes nothing. */
  plan(project: Project): Promise<Proposal>;
}

export interface Proposal {
  readonly changes: readonly Change[];
  /** By file: the new files that it names, which come along if it is taken. */
  readonly needs: ReadonlyMap<string, readonly string[]>;
  /** What is known to be left out before anything is written. */
  readonly notes: ImportOutcome['notes'];
  /** Makes all of the chosen changes or none. */
  apply(takes: (change: Change) => boolean): Promise<ImportOutcome>;
}

export function incomingBots(arrival: Arrival): Incoming {
  async function plan(project: Project): Promise<Proposal> {
    const planned = await planImport(project, arrival);
    const { changes } = planned;
    const created = new Map(
      changes.filter(({ action }) => action === 'CREATE').map(({ document, file }) => [document, file]),
    );
    const needs = changes.map(
      ({ file, document }) =>
        [file, [...document.links.values()].flatMap((linked) => created.get(linked) ?? [])] as const,
    );
    return {
      changes: changes.map(describeChange),
      needs: new Map(needs),
      notes: [],
      apply: (takes) => applyImport(project, planned, { takes }),
    };
  }
  return { name: arrival.name, plan };
}
