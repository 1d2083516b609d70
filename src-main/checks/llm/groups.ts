// Groups that the server stores, but that cannot hold the discussion that the author has in mind.
import { slotsOf } from '#main/outline/slots';
import type { Project } from '#main/project/project';
import type { Group } from '#shared/documents/group';
import { kindOf, nameOf, type Document } from '#shared/documents/kinds';
import { isServerId } from '#shared/documents/uris';
import type { Finding } from '#shared/problems/problem';
import { documentsIn, ofKind, type Check } from '../family';
import { nearMiss } from '../near-miss';
import { changeTo, warning } from '../warning';

const ROLES: Partial<Record<Group['style'], readonly string[]>> = {
  DEBATE: ['PRO', 'CON'],
  DEVIL_ADVOCATE: ['DEVIL_ADVOCATE'],
};

export const groups: Check = (project, files) =>
  ofKind(documentsIn(project, files), 'group')
    .flatMap((group) =>
      [unknownMembers, emptiness, missingRoles, cycles, sameName].flatMap((find) => find(group, project)),
    )
    .map((finding) => project.toProblem(finding));

function unknownMembers(group: Document<'group'>, project: Project): Finding[] {
  return slotsOf(group).flatMap(({ kind: slot, text, source }) => {
    const member = source.path[0] === 'members' ? group.content.members[Number(source.path[1])] : undefined;
    const kind = member?.memberType === 'GROUP' ? 'group' : 'agent';
    if (slot !== 'file' || (!member && text === '') || isHuman(group.content, text)) return [];
    if (isServerId(text) || (kindOf(text) === kind && project.current(text))) return [];
    const files = project.files().filter((file) => kindOf(file) === kind && file !== group.file);
    const meant = files.find((file) => nameOf(file) === text) ?? nearMiss(text, files);
    const fault = text ? `"${text}" is no ${kind} of this project and no id` : 'This member names nobody';
    const remedy =
      member && kindOf(text) === 'group' && kind === 'agent'
        ? 'Set "memberType" to GROUP.'
        : `Name a file such as "${meant ?? files[0] ?? `${kind}s/main.json`}".`;
    const message = `${fault}, so the server cannot let it speak. ${remedy}`;
    return warning('group-unknown-member', source, message, meant !== undefined && changeTo(source, meant));
  });
}

function isHuman({ members }: Group, id: string): boolean {
  return members.some(({ memberType, agentId }) => memberType === 'HUMAN' && agentId === id);
}

function emptiness({ file, content }: Document<'group'>): Finding[] {
  const findings: Finding[] = [];
  if (content.members.length === 0)
    findings.push(
      warning(
        'group-no-members',
        { file, path: ['members'] },
        'This group has no members, so nobody answers its question. Add some.',
      ),
    );
  if (content.style === 'CUSTOM' && content.phases.length === 0)
    findings.push(
      warning(
        'group-no-phases',
        { file, path: ['style'] },
        'CUSTOM brings no phases, so no discussion can run. Add "phases", or choose another style.',
      ),
    );
  return findings;
}

function missingRoles({ file, content: { style, phases, members } }: Document<'group'>): Finding[] {
  const wanted =
    phases.length === 0
      ? (ROLES[style] ?? []).map((role) => ({ role, path: ['style'] }))
      : phases.flatMap(({ participants }, at) =>
          /^role:/i.test(participants)
            ? { role: participants.slice('role:'.length).trim(), path: ['phases', at, 'participants'] }
            : [],
        );
  return wanted
    .filter(
      ({ role }) =>
        members.length > 0 && !members.some((member) => member.role?.toUpperCase() === role.toUpperCase()),
    )
    .map(({ role, path }) =>
      warning(
        'group-missing-role',
        { file, path },
        `No member has the role ${role}, so the server lets everyone speak in its place. Give a member this "role".`,
      ),
    );
}

function cycles({ file, content }: Document<'group'>, project: Project): Finding[] {
  return content.members.flatMap(({ memberType, agentId }, at) => {
    const reached = new Set(memberType === 'GROUP' ? [agentId] : []);
    for (const inner of reached)
      for (const member of project.document('group', inner)?.content.members ?? [])
        if (member.memberType === 'GROUP') reached.add(member.agentId);
    const message =
      'This makes the group a member of itself, so the server nests discussions until its depth limit stops them. Remove the member.';
    return reached.has(file)
      ? warning('group-contains-itself', { file, path: ['members', at, 'agentId'] }, message)
      : [];
  });
}

function sameName({ file, content: { name } }: Document<'group'>, project: Project): Finding[] {
  const first = name
    ? project.documents('group').find(({ content }) => content.name === name)?.file
    : undefined;
  const message = `${first} has the same name, and a deployment finds a group by its name, so one replaces the other. Rename one.`;
  return first && first !== file ? [warning('group-same-name', { file, path: ['name'] }, message)] : [];
}
