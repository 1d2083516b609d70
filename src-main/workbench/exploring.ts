import type { Project } from '#main/project/project';
import { defaultBounds, explore } from '#main/testing/explorer/explore';
import type { Bounds } from '#main/testing/explorer/walk';
import { TEST_USER } from '#main/testing/performer';
import { newTestFile } from '#main/testing/write-tests';
import { nameOf } from '#shared/documents/kinds';
import type { TestCase } from '#shared/testing/test-file';
import type { Bench } from './bench';
import { sandboxOf } from './project-tests';

export function exploreAgent(
  bench: Bench,
  agent: string,
  bounds: Partial<Bounds>,
  onProgress?: (turns: number) => void,
): ReturnType<typeof explore> {
  return explore(
    sandboxOf(bench, agent, TEST_USER),
    { ...defaultBounds(bench.bot(agent)), ...bounds },
    onProgress,
  );
}

/** Writes them to a new file, and gives its name. */
export async function saveExploredTests(
  project: Project,
  agent: string,
  tests: readonly TestCase[],
): Promise<string> {
  const file = project.freeName('tests/explored.yaml');
  await project.write(file, newTestFile(nameOf(agent), tests), null);
  return file;
}
