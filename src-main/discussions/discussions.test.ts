import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { FileOperations } from '#main/refactoring/file-operations';
import type { Bench } from '#main/workbench/bench';
import { inspect } from '#main/workbench/conversation-views';
import type { Discussion } from '#shared/discussions/discussion';
import { bylineOf, passagesOf } from '#shared/discussions/reading';
import { modelAgents } from '../../test-support/model-agents';
import { botbench } from '../../test-support/cli';
import { temporaryFolder } from '../../test-support/folders';
import { groupFiles } from '../../test-support/groups';
import { openBench } from '../../test-support/server';
import { readVerdict } from './judgments';

const ANN = { agentId: 'agents/ann.json', displayName: 'Ann' };
const BOB = { agentId: 'agents/bob.json', displayName: 'Bob' };
const OPINION = { name: 'Views', type: 'OPINION', contextScope: 'FULL' };
const SUMMARY = { name: 'Summary', type: 'SYNTHESIS', participants: 'MODERATOR' };

async function hold(files: Record<string, object>, question = 'Open on Sundays?') {
  const bench = await openBench(temporaryFolder(files));
  const { id } = bench.discussions.start({ group: 'panel', question });
  const discussion = await bench.discussions.outcome(id);
  return { bench, id, discussion, told: (at: number) => toldAt(bench, discussion, at) };
}

/** The message that led to this entry. */
async function toldAt({ conversations }: Bench, { transcript }: Discussion, at: number) {
  const { conversationId, moment } = transcript.at(at)!.turn!;
  const { stimulus } = (await conversations.get(conversationId)).moments[moment]!;
  return stimulus.kind === 'say' ? stimulus.input : stimulus.kind;
}

function courseOf(discussion: Discussion): string[] {
  return passagesOf(discussion)
    .slice(1)
    .map(
      ({ title, entries }) => `${title}: ${entries.map((entry) => bylineOf(discussion, entry)).join(', ')}`,
    );
}

const typesOf = ({ transcript }: Discussion) => transcript.slice(1).map(({ type }) => type);

describe('a style', () => {
  it('ROUND_TABLE lets members hear one another from the second round on', async () => {
    const { discussion, told } = await hold(groupFiles({ maxRounds: 3 }));
    expect(courseOf(discussion)).toEqual([
      'Initial Opinions: Ann, Bob',
      'Discussion, round 1: Ann, Bob',
      'Discussion, round 2: Ann, Bob',
      'Synthesis: Moderator',
    ]);
    expect(await told(2)).not.toContain('ann speaks');
    expect((await told(4)).match(/- \w+/g)).toEqual(['- Ann', '- Bob', '- Ann']);
    expect(discussion).toMatchObject({ state: 'COMPLETED', synthesizedAnswer: 'chair speaks', warnings: [] });
  });

  it('PEER_REVIEW gives each member only the critiques of their own answer', async () => {
    const critiques = ['ann', 'bob'].map((model) => ({
      model,
      input: '*Criticise*',
      say: `${model} objects`,
    }));
    const { discussion, told } = await hold(groupFiles({ style: 'PEER_REVIEW' }, critiques));
    expect(courseOf(discussion).slice(1, 3)).toEqual([
      'Peer Critique: Ann to Bob, Bob to Ann',
      'Revision: Ann, Bob',
    ]);
    expect(await told(3)).toContain('Bob said: bob speaks');
    expect((await told(5)).match(/^- .*/gm)).toEqual(['- Bob: bob objects']);
  });

  it('DEVIL_ADVOCATE has one member challenge, in the speaking order', async () => {
    const members = [ANN, { ...BOB, role: 'devil_advocate', speakingOrder: 1 }];
    const { discussion, told } = await hold(groupFiles({ style: 'DEVIL_ADVOCATE', members }));
    expect(courseOf(discussion).slice(0, 3)).toEqual([
      'Initial Opinions: Bob, Ann',
      "Devil's Challenge: Bob",
      'Defense: Bob, Ann',
    ]);
    expect(await told(5)).toContain('The objections:\n- Bob: bob speaks');
  });

  it('DELPHI shows earlier rounds without names, and nothing of the present one', async () => {
    const { told } = await hold(groupFiles({ style: 'DELPHI' }));
    expect((await told(4)).match(/^- .*/gm)).toEqual(['- Anonymous: ann speaks', '- Anonymous: bob speaks']);
  });

  it('DEBATE ends in a verdict', async () => {
    const say =
      '```json\n{"winner": "con", "scores": {"PRO": 4, "CON": 7}, "reasoning": "Better facts."}\n```';
    const { discussion, told } = await hold(groupFiles({ style: 'DEBATE' }, [{ model: 'chair', say }]));
    expect(typesOf(discussion)).toEqual(['ARGUMENT', 'ARGUMENT', 'REBUTTAL', 'REBUTTAL', 'SYNTHESIS']);
    expect(await told(4)).toMatch(/said:\n- Ann: ann speaks\n- Ann: ann speaks\n\n.*AGAINST/);
    expect(discussion).toMatchObject({
      decision: { winner: 'CON', tally: { PRO: 4, CON: 7 } },
      synthesizedAnswer: 'CON wins (PRO 4, CON 7). Better facts.',
    });
  });

  it.each([
    [{ style: 'TASK_FORCE' }, 'Only a server runs the style TASK_FORCE'],
    [{ phases: [OPINION, { type: 'RETRO' }] }, 'Only a server runs a RETRO phase'],
    [{ members: [] }, 'no members'],
    [{ maxRounds: 51 }, 'at most 50 rounds'],
  ])('is refused, with the place, for %j', async (group, message) => {
    await expect(hold(groupFiles(group))).rejects.toMatchObject({
      problems: [{ file: 'groups/panel.json', message: expect.stringContaining(message) }],
    });
  });
});

describe('a phase', () => {
  it('renders its own template, and keeps a question’s braces as text', async () => {
    const phases = [
      {
        ...OPINION,
        inputTemplate: '{displayName}|{question}|{#for each in previousResponses}{each.speaker}{/for}',
      },
      { ...SUMMARY, inputTemplate: '{#if open}' },
    ];
    const { discussion, told } = await hold(groupFiles({ phases }), '{displayName}?');
    expect([await told(2), await told(3)]).toEqual([
      'Bob|{displayName}?|Ann',
      expect.stringContaining('Sum up'),
    ]);
    expect(discussion.warnings).toEqual([expect.stringContaining('inputTemplate of "Summary" failed')]);
  });

  it('stops repeating once all pass, and records dissent from the summary', async () => {
    const phases = [{ ...OPINION, repeats: 5, allowAbstention: true }, SUMMARY];
    const models = [
      { model: 'bob', input: '*disagree*', say: 'Too dear.' },
      { input: '*PASS.', say: 'Pass.' },
    ];
    const { discussion } = await hold(groupFiles({ phases, recordDissents: true }, models));
    expect(typesOf(discussion)).toEqual(['ABSTAINED', 'ABSTAINED', 'CONVERGENCE', 'SYNTHESIS', 'DISSENT']);
  });

  it.each([
    [0.9, 2],
    [0.5, 3],
  ])('with an agreement of %d runs %d times', async (agreementScore, rounds) => {
    const phases = [{ ...OPINION, repeats: 3, convergence: { enabled: true } }];
    const { discussion } = await hold(
      groupFiles({ phases }, [{ model: 'chair', say: JSON.stringify({ agreementScore }) }]),
    );
    expect(courseOf(discussion)).toHaveLength(rounds);
  });

  it('in which nobody speaks is over at once, however often it repeats', async () => {
    const phases = [{ type: 'CRITIQUE', targetEachPeer: true, repeats: 2_000_000_000 }, SUMMARY];
    expect(typesOf((await hold(groupFiles({ members: [ANN], phases }))).discussion)).toEqual(['SYNTHESIS']);
  });

  it('waits for a person and a reviewer, also over a restart', async () => {
    const members = [ANN, { agentId: 'eve', displayName: 'Eve', memberType: 'HUMAN' }, BOB];
    const first = await hold(
      groupFiles({ members, phases: [{ ...OPINION, requiresApproval: true }, SUMMARY] }),
    );
    expect(first.discussion.pendingHumanInput?.prompt).toContain('ann speaks');
    await first.bench.close();

    const { discussions } = await openBench(first.bench.project.folder);
    await expect(discussions.review(first.id, { verdict: 'APPROVED' })).rejects.toThrow(
      'AWAITING_HUMAN_INPUT',
    );
    await expect(discussions.speak(first.id, 'No. '.repeat(30_000))).rejects.toThrow('100 KB');
    await discussions.speak(first.id, 'Never.');
    expect((await discussions.outcome(first.id)).state).toBe('AWAITING_APPROVAL');
    await discussions.review(first.id, { verdict: 'APPROVED' });
    expect(courseOf(await discussions.outcome(first.id))).toEqual([
      'Views: Ann, Eve, Bob',
      'Summary: Moderator',
    ]);
  });
});

describe('a member', () => {
  it('has a conversation that replays without a request', async () => {
    const { bench, discussion } = await hold(groupFiles());
    const requests = bench.network.log.length;
    const conversation = await bench.conversations.get(discussion.memberConversationIds[ANN.agentId]!);
    expect([conversation.name, (await inspect(bench, conversation, 2)).traceDiffers]).toEqual([
      'Ann in Panel',
      false,
    ]);
    expect([requests, bench.network.log.length]).toEqual([5, 5]);
  });

  it('whose turn fails is reported, and the others go on even under ABORT', async () => {
    const group = { maxRounds: 1, protocol: { onAgentFailure: 'ABORT' } };
    const { discussion } = await hold(
      groupFiles(group, [{ model: 'ann', status: 400, say: 'No such model' }]),
    );
    expect(typesOf(discussion)).toEqual(['ERROR', 'OPINION', 'SYNTHESIS']);
    expect(discussion.transcript[1]?.errorReason).toContain('No such model');
  });

  it.each([
    ['SKIP', ['SKIPPED', 'SYNTHESIS'], 'COMPLETED'],
    ['FAIL', ['ERROR'], 'FAILED'],
  ])('that is not in the project follows %s', async (onMemberUnavailable, types, state) => {
    const group = {
      maxRounds: 1,
      members: [{ agentId: 'agents/gone.json' }],
      protocol: { onMemberUnavailable },
    };
    const { discussion } = await hold(groupFiles(group));
    expect([typesOf(discussion), discussion.state]).toEqual([types, state]);
  });

  it('that is late ends the discussion under ABORT', async () => {
    const protocol = { agentTimeoutSeconds: 1, onAgentFailure: 'ABORT' };
    const { discussion } = await hold(
      groupFiles({ protocol }, [{ model: 'ann', say: 'Late', delay: 30_000 }]),
    );
    expect([discussion.state, discussion.transcript[1]?.errorReason]).toEqual([
      'FAILED',
      'Ann failed. No answer came within 1 s.',
    ]);
  });

  it('is refused a tool that needs approval, and answers without it', async () => {
    const settings = {
      enableBuiltInTools: true,
      builtInToolsWhitelist: ['calculator'],
      toolApprovals: { requireApproval: ['*'] },
    };
    const models = [
      { result: '*REJECTED*', say: 'I guess 4.' },
      { model: 'ann', call: { tool: 'calculate', arguments: { expression: '2+2' } } },
    ];
    const { discussion } = await hold(groupFiles({ maxRounds: 1 }, models, settings));
    expect(discussion.transcript[1]?.content).toBe('I guess 4.');
  });

  it('recruits another agent for the next round, if the group allows it', async () => {
    const settings = { enableBuiltInTools: true, builtInToolsWhitelist: ['recruit_agent'] };
    const models = [
      {
        model: 'ann',
        call: { tool: 'recruitAgent', arguments: { agentId: 'agents/cy.json' } },
        say: 'Ask Cy.',
      },
      { model: 'cy', say: 'Hi' },
    ];
    const files = groupFiles({ dynamicAgents: { enabled: true, allowRecruitment: true } }, models, settings);
    const { discussion } = await hold({ ...files, ...modelAgents({ cy: {} }) });
    expect(courseOf(discussion).slice(0, 2)).toEqual([
      'Initial Opinions: Ann, Bob',
      'Discussion: Ann, Bob, cy',
    ]);
  });

  it('may be a group, to a depth of three', async () => {
    const members = [{ agentId: 'groups/panel.json', memberType: 'GROUP' }];
    const { bench, id, discussion } = await hold(groupFiles({ members, maxRounds: 1 }));
    expect(discussion.transcript[1]?.content).toBe('chair speaks');
    expect((await bench.discussions.list()).map(({ depth }) => depth).sort()).toEqual([0, 1, 2, 3]);
    await bench.discussions.delete(id);
    expect([await bench.discussions.list(), await bench.conversations.latest(9)]).toEqual([[], []]);
  });
});

describe('a discussion', () => {
  it('ends when its turns are used', async () => {
    const { discussion } = await hold(groupFiles({ protocol: { maxTurns: 3 } }));
    expect(typesOf(discussion)).toEqual(['OPINION', 'OPINION', 'OPINION', 'SKIPPED']);
  });

  it('goes straight to the summary once its budget is spent', async () => {
    const models = [{ model: 'ann', say: 'Dear.', tokens: { input: 1_000_000, output: 0 } }];
    const group = { protocol: { maxCostPerDiscussion: 1 } };
    const { discussion } = await hold(groupFiles(group, models, { inputPricePer1M: 2, outputPricePer1M: 0 }));
    expect([typesOf(discussion), discussion.totalCost]).toEqual([['OPINION', 'SKIPPED', 'SYNTHESIS'], 2]);
  });

  it('is cancelled in the middle of a turn', async () => {
    const { discussions } = await openBench(
      temporaryFolder(groupFiles({}, [{ model: 'bob', say: 'Late', delay: 30_000 }])),
    );
    const heardAnn = new Promise((resolve) =>
      discussions.onDidChange(({ transcript }) => transcript[1] && resolve(0)),
    );
    const { id } = discussions.start({ question: 'Well?' });
    await heardAnn;
    const cancelled = await discussions.cancel(id);
    expect([cancelled.state, typesOf(cancelled)]).toEqual(['CANCELLED', ['OPINION']]);
  });

  it('takes a follow-up and another question until it is closed', async () => {
    const { bench, id } = await hold(
      groupFiles({ maxRounds: 1 }, [{ input: 'Why?', previous: 'bob speaks', say: 'Because.' }]),
    );
    const { discussions } = bench;
    await discussions.followUp(id, 'bob', 'Why?');
    expect((await discussions.outcome(id)).transcript.at(-1)).toMatchObject({
      type: 'FOLLOW_UP',
      content: 'Because.',
    });
    await discussions.continue(id, 'And Mondays?');
    expect(await toldAt(bench, await discussions.outcome(id), -2)).toContain('And Mondays?');
    await discussions.close(id);
    await expect(discussions.continue(id, 'More?')).rejects.toThrow('CLOSED');
  });

  it('goes on under the new name of its group', async () => {
    const { bench, id } = await hold(groupFiles({ maxRounds: 1 }));
    await new FileOperations(bench.project).rename('groups/panel.json', 'groups/board.json', []);
    expect(await bench.discussions.list('board')).toMatchObject([{ id }]);
    await bench.discussions.continue(id, 'And Mondays?');
    expect(await bench.discussions.outcome(id)).toMatchObject({
      group: 'groups/board.json',
      state: 'COMPLETED',
    });
  });

  it('of a newer format is left as it is', async () => {
    const { bench, id } = await hold(groupFiles({ maxRounds: 1 }));
    await bench.discussions.settle();
    const path = join(bench.project.folder, '.botbench/discussions', `${id}.json`);
    writeFileSync(path, '{"format": 2}');
    await expect(bench.discussions.delete(id)).rejects.toThrow('newer Botbench');
    expect(readFileSync(path, 'utf8')).toBe('{"format": 2}');
  });
});

describe('botbench discuss', () => {
  it('prints the phases', async () => {
    expect(await botbench(temporaryFolder(groupFiles({ maxRounds: 1 })), ['discuss', '-q', 'Well?'])).toEqual(
      {
        status: 0,
        output:
          'Initial Opinions\n  Ann: ann speaks\n  Bob: bob speaks\n\nSynthesis\n  Moderator: chair speaks\n',
        errors: '',
      },
    );
  });

  it.each([
    ['/approve\n', 'COMPLETED', 0],
    ['/reject Off topic\n', 'FAILED', 1],
    ['', 'AWAITING_APPROVAL', 1],
  ])('reads %j at a pause, and prints JSON', async (input, state, expected) => {
    const folder = temporaryFolder(groupFiles({ phases: [{ ...OPINION, requiresApproval: true }, SUMMARY] }));
    const { status, output } = await botbench(folder, ['discuss', '-q', 'Well?', '--json'], input);
    expect([JSON.parse(output), status]).toMatchObject([{ state, originalQuestion: 'Well?' }, expected]);
  });
});

it('finds a verdict in any prose, and none in anything else', () => {
  const prose = fc.string().map((text) => text.replace(/[{}]/g, ''));
  const property = fc.property(prose, prose, fc.string(), (before, after, reasoning) => {
    expect(readVerdict(before + JSON.stringify({ winner: 'PRO', reasoning }) + after)?.winner).toBe('PRO');
    expect(readVerdict(before + reasoning)).toBeUndefined();
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});
