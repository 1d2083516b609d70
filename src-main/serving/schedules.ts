import { randomUUID } from 'node:crypto';
import { toFileName } from '#main/archive/name-files';
import type { Project } from '#main/project/project';
import { KINDS, type Content, type Document } from '#shared/documents/kinds';
import { setValue } from '#shared/json-text/json-edit';
import { Refusal } from '#shared/problems/refusal';
import { writeIndentedJson } from '#shared/values/write-json';
import { agentAsWritten, agentIdOf } from './agent-names';
import { completeSchedule, timingFault } from './timing';

export type NewSchedule = Content<'schedule'>;

/** With its agent named by id, and all that the server fills in. */
export type Schedule = NewSchedule & { readonly id: string };

/** A project's schedule files, as a server's schedule store. */
export class Schedules {
  constructor(private readonly project: Project) {}

  get all(): Schedule[] {
    return this.project.documents('schedule').map((document) => this.#complete(document));
  }

  get(id: string): Schedule {
    return this.#complete(this.#document(id));
  }

  async create(schedule: NewSchedule): Promise<Schedule> {
    const text = this.#textOf(schedule);
    const id = randomUUID();
    const name = toFileName(schedule.name ?? '') ?? id.slice(0, 8);
    const file = this.project.freeName(`${KINDS.schedule.folder}/${name}.json`);
    await this.project.write(file, text, null);
    this.project.lock.set(file, { id, version: 1 });
    await this.project.lock.save();
    return this.get(id);
  }

  async replace(id: string, schedule: NewSchedule): Promise<void> {
    await this.project.write(this.#document(id).file, this.#textOf(schedule));
  }

  async delete(id: string): Promise<void> {
    if (this.all.some((schedule) => schedule.id === id)) await this.project.remove(this.#document(id).file);
  }

  async enable(id: string, isEnabled: boolean): Promise<void> {
    const { file, content } = this.#document(id);
    if (content.enabled === isEnabled) return;
    const { text, revision } = this.project.read(file);
    await this.project.write(file, setValue(text, ['enabled'], isEnabled), revision);
  }

  /** Deploying an agent enables all its schedules, and undeploying it disables them. */
  async enableFor(agentId: string, isEnabled: boolean): Promise<void> {
    for (const schedule of this.all)
      if (schedule.agentId === agentId) await this.enable(schedule.id, isEnabled);
  }

  #document(id: string): Document<'schedule'> {
    const document = this.project
      .documents('schedule')
      .find(({ file }) => this.project.lock.identity(file).id === id);
    if (document) return document;
    throw new Refusal('missing', `There is no schedule ${id}.`);
  }

  #complete({ file, content }: Document<'schedule'>): Schedule {
    return {
      ...completeSchedule(content),
      id: this.project.lock.identity(file).id,
      agentId: agentIdOf(this.project, content.agentId),
    };
  }

  #textOf(schedule: NewSchedule): string {
    const fault = timingFault(schedule);
    if (fault) throw new Refusal('invalid', fault.message);
    return writeIndentedJson({ ...schedule, agentId: agentAsWritten(this.project, schedule.agentId) });
  }
}
