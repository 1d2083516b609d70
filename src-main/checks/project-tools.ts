// Faults of knowledge/ and tools/, and of the calls that lead there.
import { TOOLS_PATH } from '#main/project-tools/address';
import { findDependence, toolUsesIn } from '#main/project-tools/dependence';
import { functionsOf } from '#main/project-tools/functions';
import { KNOWLEDGE_TOOL_NAMES } from '#main/project-tools/knowledge-tools';
import { noSuchTool } from '#main/project-tools/tool';
import type { Project } from '#main/project/project';
import type { Document } from '#shared/documents/kinds';
import { isKnowledgeFile, KNOWLEDGE_FOLDER } from '#shared/documents/tool-folders';
import { startOf, type JsonPath } from '#shared/problems/source';
import { documentsIn, isOfKind, type Check } from './family';
import { warning } from './warning';

const OTHER_DOCUMENT = /\.(pdf|docx?|odt|rtf|epub|pptx?|xlsx?|[ct]sv|json|ya?ml|xml|rst|adoc|mdx)$/i;

const dependence: Check = (project, files) =>
  findDependence(project, files, 'needs-botbench-serve').map((finding) => project.toProblem(finding));

const functionFaults: Check = (project, files) =>
  functionsOf(project)
    .faults.filter(({ file }) => files.includes(file))
    .map((fault) => ({
      severity: 'warning',
      code: 'function-unusable',
      ...fault,
      endLine: fault.line,
      endColumn: fault.column + 1,
    }));

const unreadKnowledge: Check = (_, files) =>
  files
    .filter((file) => file.startsWith(`${KNOWLEDGE_FOLDER}/`) && OTHER_DOCUMENT.test(file))
    .map((file) => ({
      severity: 'warning',
      code: 'knowledge-unread',
      message: 'No search finds this file. Save it as Markdown (.md), text (.txt) or HTML.',
      ...startOf(file),
    }));

const unknownTools: Check = (project, files) => {
  const named = documentsIn(project, files).flatMap((document) => toolsNamedIn(project, document));
  if (named.length === 0) return [];
  const known: string[] = [
    ...(project.files().some(isKnowledgeFile) ? KNOWLEDGE_TOOL_NAMES : []),
    ...functionsOf(project).usable.map(({ name }) => name),
  ];
  return named
    .filter(({ name }) => !known.includes(name))
    .map(({ name, ...source }) =>
      project.toProblem(warning('project-tool-unknown', source, noSuchTool(name, known))),
    );
};

function toolsNamedIn(
  project: Project,
  document: Document,
): { name: string; file: string; path: JsonPath }[] {
  const { file } = document;
  const uses = toolUsesIn(project, document);
  if (uses.length > 0 && isOfKind(document, 'mcp')) {
    const { mcpCalls, toolsWhitelist } = document.content;
    return [
      ...toolsWhitelist.map((name, at) => ({ name, file, path: ['toolsWhitelist', at] })),
      ...mcpCalls.flatMap(({ toolName: name }, at) =>
        name ? { name, file, path: ['mcpCalls', at, 'toolName'] } : [],
      ),
    ];
  }
  return uses.flatMap(({ url, path }) => {
    const name = new RegExp(`${TOOLS_PATH}/([\\w-]+)/?([?#]|$)`).exec(url)?.[1];
    return name && name !== 'mcp' ? { name, file, path } : [];
  });
}

export const PROJECT_TOOLS_CHECKS: readonly Check[] = [
  dependence,
  functionFaults,
  unreadKnowledge,
  unknownTools,
];
