import type { Project } from '#main/project/project';
import { eject, planEjection } from '#main/refactoring/eject';
import { kindOf, nameOf } from '#shared/documents/kinds';
import { Refusal } from '#shared/problems/refusal';
import { jsonOption, projectArgument, type CliCommand } from '../command';
import { withProject } from '../open-project';
import { writeJsonLine, writeLine } from '../terminal';

export const ejectCommand: CliCommand<{ dialogues?: string; preview?: boolean; json?: boolean }> = {
  name: 'eject',
  summary: 'write out the plain EDDI files that dialogues compile to, and run those in their place',
  example: 'botbench eject my-bot --dialogues shop',
  declare: (command) =>
    command
      .addArgument(projectArgument())
      .option('--dialogues <name>', 'which file of dialogues (default: all that workflows use)')
      .option('--preview', 'only list what would be written')
      .addOption(jsonOption()),
  run: ({ terminal: { output }, options, paths: [folder] }) =>
    withProject(folder, async (project) => {
      const wanted = options.dialogues === undefined ? undefined : findDialogues(project, options.dialogues);
      const ejection = options.preview ? planEjection(project, wanted) : await eject(project, wanted);
      if (options.json) {
        writeJsonLine(output, ejection);
        return 0;
      }
      for (const file of ejection.files) writeLine(output, `CREATE ${file}`);
      for (const file of ejection.workflows) writeLine(output, `UPDATE ${file}`);
      if (!options.preview)
        writeLine(
          output,
          `Ejected ${ejection.dialogues.join(', ')}. Edit the new files from now on, and delete what you no longer need.`,
        );
      return 0;
    }),
};

function findDialogues(project: Project, name: string): string {
  const files = project.files().filter((file) => kindOf(file) === 'dialogues');
  const found = files.find((file) => [file, nameOf(file), file.slice(file.indexOf('/') + 1)].includes(name));
  if (found) return found;
  const choices = files.length > 0 ? ` Choose one of: ${files.map(nameOf).join(', ')}.` : '';
  throw new Refusal('missing', `This project has no dialogues "${name}".${choices}`);
}
