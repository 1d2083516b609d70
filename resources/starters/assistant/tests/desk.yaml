agent: desk
tests:
  - name: answers from the knowledge base
    steps:
      - expect: { says: Welcome }
      - say: [How long can I keep a book?, How many books can I borrow?]
        expect: { tools: search_knowledge, says: three weeks }
      - say: When are you open?
        expect: { says: Tuesday to Saturday }
      - say: Do you sell parrots?
        expect: { says: I found nothing }

  - name: reserves a book once a librarian approves
    steps:
      - say: Reserve Moby-Dick
        expect:
          state: AWAITING_HUMAN
          awaits: { name: reserve_book, arguments: { title: Moby-Dick } }
          not: { requests: { url: /reservations } }
      - resume: APPROVED
        expect:
          requests: { method: POST, url: /reservations, body: { title: Moby-Dick } }
          says: shelf B4

  - name: reserves nothing when the librarian says no
    steps:
      - say: Reserve Middlemarch
      - resume: REJECTED
        expect:
          says: not reserved
          not: { requests: { url: /reservations } }

  - name: owns up when the catalogue is down
    scenario: catalogue down
    steps:
      - say: Reserve Moby-Dick
      - resume: APPROVED
        expect: { says: try again later }

  - name: asks the reading guide for a recommendation
    steps:
      - say: Recommend something
        expect: { tools: converseWithAgent, says: The Moonstone }
