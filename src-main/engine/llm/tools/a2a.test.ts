import { expect, it } from 'vitest';
import { calling, eventsOf, jsonReply, llmDocuments, task, talkToModel } from '../../../../test-support/llm';

const url = 'https://a2a.example.com';
const DESK = { url, name: 'Travel Desk', skillsFilter: ['book-flight'] };
const BOOKING = [calling('travel_desk_book_flight', { message: 'To Graz' }), 'Done.'];

it.each([
  [{ ...DESK, skillsFilter: ['book-flight', 'Visa?'] }, ['travel_desk_book_flight', 'travel_desk_visa'], 0],
  [{ url, name: 'Travel Desk' }, ['travel_desk'], 1],
  [{ url, skillsFilter: ['sum'] }, ['a2a_agent_sum'], 1],
  [{ name: 'Nowhere' }, [], 0],
])('offers %j as %j, and warns if the server may name them otherwise', async (agent, names, warnings) => {
  const bot = await talkToModel(llmDocuments([task({ a2aAgents: [agent] })]), ['Hello.']);
  const played = await bot.say('hi');
  expect(bot.asked[0]!.prompt.tools.map(({ name }) => name)).toEqual(names);
  expect(eventsOf(played, 'note').filter(({ message }) => message.includes('A2A'))).toHaveLength(warnings);
});

it('asks a mock, and never the agent itself', async () => {
  const documents = llmDocuments([task({ a2aAgents: [DESK] })]);
  const bot = await talkToModel(documents, BOOKING, { answer: () => jsonReply({ seat: '4A' }) });
  expect(eventsOf(await bot.say('hi'), 'llm-tool-result')).toMatchObject([{ text: '{"seat":"4A"}' }]);
  expect(bot.sent).toEqual(['GET https://tools.invalid/travel_desk_book_flight?message=To+Graz']);
});

it('waits for approval under the pattern a2a:*', async () => {
  const agent = { hitlConfig: { toolApprovals: { requireApproval: ['a2a:*'] } } };
  const bot = await talkToModel(llmDocuments([task({ a2aAgents: [DESK] })], [], agent), BOOKING);
  expect([(await bot.say('hi')).memory.state, bot.sent]).toEqual(['AWAITING_HUMAN', []]);
});
