// EDDI exports for tests, packed without Botbench's own exporter.
import { strFromU8, unzipSync, zipSync } from 'fflate';
import { onTestFinished } from 'vitest';
import { Project } from '#main/project/project';
import { temporaryFolder } from './folders';

export const AGENT = 'a'.repeat(24);
export const WORKFLOW = 'b'.repeat(24);
export const OUTPUTS = 'c'.repeat(24);
export const OUTPUTS_ENTRY = `${WORKFLOW}/1/${OUTPUTS}.output.json`;
export const WORKFLOW_ENTRY = `${WORKFLOW}/1/${WORKFLOW}.workflow.json`;

export const workflowUri = (id = WORKFLOW, version = 1): string =>
  `eddi://ai.labs.workflow/workflowstore/workflows/${id}?version=${version}`;

export const outputStep = (id = OUTPUTS): object => ({
  type: 'eddi://ai.labs.output',
  config: { uri: `eddi://ai.labs.output/outputstore/outputsets/${id}?version=1` },
});

/** An output set that opens the conversation with these alternatives. */
export const greetingWith = (...valueAlternatives: unknown[]): object => ({
  outputSet: [{ action: 'CONVERSATION_START', outputs: [{ valueAlternatives }] }],
});

export const greeting = (text: string): object => greetingWith({ type: 'text', text });

/** The entries of a bot that says hello. A change that is undefined removes an entry. */
export function botEntries(changes: Record<string, unknown> = {}): Record<string, unknown> {
  return {
    [`${AGENT}.agent.json`]: { workflows: [workflowUri()] },
    [`${AGENT}.descriptor.json`]: { name: 'Ferry desk', description: 'Tells the next departure.' },
    [WORKFLOW_ENTRY]: { workflowSteps: [outputStep()] },
    [OUTPUTS_ENTRY]: greeting('Hello'),
    ...changes,
  };
}

/** Text and bytes are packed as they are, anything else as JSON. */
export function zipOf(entries: Record<string, unknown>, level: 0 | 1 = 1): Uint8Array {
  const toBytes = (content: unknown): Uint8Array =>
    content instanceof Uint8Array
      ? content
      : Buffer.from(typeof content === 'string' ? content : JSON.stringify(content));
  const present = Object.entries(entries).filter(([, content]) => content !== undefined);
  return zipSync(Object.fromEntries(present.map(([name, content]) => [name, toBytes(content)])), { level });
}

export function textsOfZip(bytes: Uint8Array): Record<string, string> {
  return Object.fromEntries(Object.entries(unzipSync(bytes)).map(([name, data]) => [name, strFromU8(data)]));
}

export async function openProject(files: Record<string, unknown> = {}): Promise<Project> {
  const project = await Project.open(temporaryFolder(files));
  onTestFinished(() => project.close());
  return project;
}
