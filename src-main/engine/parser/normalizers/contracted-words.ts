import { rewriteParts } from './normalizer';

const EXPANSIONS = new Map([
  ["don't", 'do not'],
  ["doesn't", 'does not'],
  ["didn't", 'did not'],
  ["can't", 'cannot'],
  ["couldn't", 'could not'],
  // Poor English, but dictionaries written for the server expect it.
  ["won't", 'would not'],
  ["wasn't", 'was not'],
  ["weren't", 'were not'],
  ["shouldn't", 'should not'],
  ["haven't", 'have not'],
  ["hasn't", 'has not'],
  ["i'm", 'i am'],
  ["you're", 'you are'],
  ["he's", 'he is'],
  ["she's", 'she is'],
  ["it's", 'it is'],
  ["they're", 'they are'],
  ["we're", 'we are'],
]);

export function expandContractions(input: string): string {
  return rewriteParts(input, (part) => EXPANSIONS.get(part.toLowerCase()) ?? part);
}
