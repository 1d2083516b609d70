// Who speaks in a phase, and to whom.
import type { Project } from '#main/project/project';
import type { Speaker } from '#shared/discussions/discussion';
import type { GroupMember } from '#shared/documents/group';
import { kindOf, nameOf, type Document } from '#shared/documents/kinds';
import type { RunnablePhase } from './phases';

export interface Slot {
  readonly speaker: Speaker;
  readonly target?: Speaker;
}

/** In their speaking order. */
export function membersOf(project: Project, { content }: Document<'group'>): Speaker[] {
  const rank = ({ speakingOrder }: GroupMember): number => speakingOrder ?? Number.MAX_SAFE_INTEGER;
  return [...content.members]
    .sort((left, right) => rank(left) - rank(right))
    .map(({ agentId, displayName, role, memberType }) => ({
      agentId,
      displayName: displayName || nameOf(fileOf(project, agentId) ?? agentId),
      role,
      memberType,
    }));
}

/** The file of an agent or group that a group names by its file or its id. */
export function fileOf(project: Project, reference: string): string | undefined {
  const file = kindOf(reference) ? reference : project.lock.fileOf(reference);
  return file !== undefined && project.current(file) ? file : undefined;
}

export function moderatorAmong(members: readonly Speaker[], agentId: string): Speaker {
  const member = members.find((each) => each.agentId === agentId);
  return { agentId, displayName: 'Moderator', memberType: 'AGENT', ...member, role: 'MODERATOR' };
}

export function slotsOf(phase: RunnablePhase, members: readonly Speaker[], moderatorId?: string): Slot[] {
  return speakersOf(phase, members, moderatorId).flatMap((speaker): Slot[] =>
    phase.targetEachPeer
      ? members.filter(({ agentId }) => agentId !== speaker.agentId).map((target) => ({ speaker, target }))
      : [{ speaker }],
  );
}

export function hasRole({ role }: Speaker, wanted: string | undefined): boolean {
  return Boolean(role) && role?.toUpperCase() === wanted?.toUpperCase();
}

/** As on the server, the first member stands in for a moderator, and everyone for a role that nobody has. */
function speakersOf(
  { participants }: RunnablePhase,
  members: readonly Speaker[],
  moderatorId: string | undefined,
): readonly Speaker[] {
  if (participants.toUpperCase() === 'MODERATOR')
    return moderatorId ? [moderatorAmong(members, moderatorId)] : members.slice(0, 1);
  const role = /^role:(.*)/i.exec(participants)?.[1]?.trim();
  const cast = members.filter((member) => hasRole(member, role));
  return cast.length > 0 ? cast : members;
}
