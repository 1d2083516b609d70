import { z } from 'zod';
import { exportArchive } from '#main/archive/export';
import { checkProject } from '#main/checks/check';
import { textResult } from '#main/mcp-server/offer';
import { findRoot, requireProjectPath } from '#main/project/paths';
import type { Project } from '#main/project/project';
import { replaceFile } from '#main/project/storage';
import { runLocalTests } from '#main/workbench/project-tests';
import { nameOf } from '#shared/documents/kinds';
import { isError } from '#shared/problems/problem';
import { Refusal } from '#shared/problems/refusal';
import { testsAsJson } from '../../cli/reports';
import { conversationId, flag, limit, text } from '../arguments';
import { explainTurn } from '../explain-turn';
import { Content, tool } from '../tool';

const agent = text('The agent’s name, file or id.').optional();

export const authoringTools = [
  tool({
    name: 'check',
    description:
      'Find problems, each with file, line, cause and remedy, errors first. An error is what the server would refuse; a warning is a likely mistake.',
    effect: 'reads',
    input: {
      agent: agent.describe('Only the files of this agent: its name, file or id.'),
      limit: limit(100),
    },
    run({ agent, limit }, { bench: { project } }) {
      const all = checkProject(project, agent ? agentFile(project, agent) : undefined);
      const [errors, warnings] = [all.filter(isError), all.filter((problem) => !isError(problem))];
      return {
        errors: errors.length,
        warnings: warnings.length,
        problems: [...errors, ...warnings].slice(0, limit),
      };
    },
  }),
  tool({
    name: 'test',
    description:
      'Run the conversation tests in tests/. A failure comes with what was expected, what was found, and why.',
    effect: 'runs',
    input: {
      filter: text('Only the tests whose file or name contains this.').default(''),
      coverage: flag('Also name the rules, outputs and calls that never ran.'),
    },
    async run({ filter, coverage }, { bench }) {
      const only = (file: string, _: number, name: string): boolean =>
        file.includes(filter) || name.includes(filter);
      const report = await runLocalTests(bench, { only });
      const counted = (wanted: string): number =>
        report.results.filter(({ status }) => status === wanted).length;
      return {
        passed: counted('passed'),
        failed: counted('failed'),
        ...testsAsJson(bench.project, report, coverage),
      };
    },
  }),
  tool({
    name: 'explain',
    description:
      'Explain a turn in words: what was understood, which rules fired and why, and why the nearest ones did not. With "about", why one rule, output or dialogue did or did not happen. Each line ends in its file and line.',
    effect: 'reads',
    input: {
      conversationId,
      turn: z
        .int()
        .min(0)
        .optional()
        .describe('The "turn" of a reply; 0 is the greeting. The latest if left out.'),
      about: text('The name of a rule or dialogue, or the action of an output.').optional(),
    },
    run: async ({ conversationId, turn, about }, { bench }) =>
      explainTurn(bench, await bench.conversations.get(conversationId), turn, about),
  }),
  tool({
    name: 'export',
    description:
      'Pack an agent as a ZIP that an EDDI server imports. Refuses while it has errors. The ZIP is written to "path", or else is part of the result.',
    effect: 'destroys',
    input: {
      agent: agent.describe('The agent’s name, file or id, if the project has several.'),
      path: text('A ZIP in the project’s folder to create or replace, such as my-bot.zip.').optional(),
    },
    async run({ agent, path }, { bench: { project } }) {
      if (path !== undefined) requireZipPath(path);
      const file = agentFile(project, agent);
      const { bytes, files, notes } = await exportArchive(project, file);
      const summary = { agent: file, path, bytes: bytes.length, files, notes };
      if (path !== undefined) {
        await replaceFile(findRoot(project.folder), path, bytes);
        return summary;
      }
      const resource = {
        uri: `botbench://exports/${encodeURIComponent(nameOf(file))}.zip`,
        mimeType: 'application/zip',
        blob: Buffer.from(bytes).toString('base64'),
      };
      return new Content([...textResult(summary).content, { type: 'resource', resource }]);
    },
  }),
];

function agentFile(project: Project, named: string | undefined): string {
  return project.findAgent(named && (project.lock.fileOf(named) ?? named));
}

function requireZipPath(path: string): void {
  if (!/^[^/:]+\.zip$/.test(path))
    throw new Refusal(
      'invalid',
      `"${path}" is not a ZIP in the project’s folder. Give a bare name, such as my-bot.zip.`,
    );
  requireProjectPath(path);
}
