import { Deployments } from '#main/serving/deployments';
import { Scheduler } from '#main/serving/scheduler';
import { Schedules } from '#main/serving/schedules';
import { Triggers } from '#main/serving/triggers';
import { Stores } from '#main/stores/stores';
import type { Bench } from '#main/workbench/bench';
import { FloodLimit } from './flood-limit';

export interface ServeOptions {
  readonly port: number;
  /** Origins of front ends that may call the API from a browser. */
  readonly origins?: readonly string[];
  /** Further names under which the server may be asked, as behind a proxy or a tunnel. */
  readonly hostNames?: readonly string[];
  /** How many messages one user may send in a minute. */
  readonly floodLimit?: number;
}

/** A project as a server: what the routes work on. */
export interface Served {
  readonly bench: Bench;
  readonly stores: Stores;
  readonly deployments: Deployments;
  readonly triggers: Triggers;
  readonly schedules: Schedules;
  readonly scheduler: Scheduler;
  readonly flood: FloodLimit;
  readonly onClose: (ending: () => void) => void;
  readonly close: () => Promise<void>;
}

export async function openServed(bench: Bench, options: Omit<ServeOptions, 'port'>): Promise<Served> {
  const { project, conversations, onTrouble } = bench;
  const stores = await Stores.open(project, onTrouble);
  const deployments = new Deployments(stores, conversations);
  const triggers = new Triggers(project, deployments, conversations);
  const schedules = new Schedules(project);
  const scheduler = new Scheduler(project, { schedules, deployments, conversations }, onTrouble);
  bench.deployedBot = (participants) => deployments.botFor(participants);
  await Promise.all([triggers.load().catch(onTrouble), scheduler.start()]);

  const endings = [deployments.close, () => stores.close(), () => (bench.deployedBot = undefined)];
  return {
    bench,
    stores,
    deployments,
    triggers,
    schedules,
    scheduler,
    flood: new FloodLimit(options.floodLimit),
    onClose: (ending) => void endings.push(ending),
    close: () => scheduler.close().then(() => endings.forEach((end) => end())),
  };
}
