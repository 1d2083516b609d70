/** The text of a new test file. */
export function skeletonFor(agent: string | undefined): string {
  return `${agent ? `agent: ${JSON.stringify(agent)}\n` : ''}tests:
  - name: answers a greeting
    # remembers: { name: Ada }    # what the user is known for
    # scenario: service down      # of the mocks
    steps:
      - say: [hello, hi] # one phrasing, or several
        expect:
          says: /./ # a part of a bubble, or a /regular expression/
          # offers: [Prices]
          # actions: [greet]
          # rules: [Greeting]
          # properties: { city: Vienna }
          # requests: { method: GET, url: /weather }
          not: { says: NOT_FOUND }
`;
}
