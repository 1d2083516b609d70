agent: main
tests:
  - name: counts
    steps:
      - say: count
        expect: { says: Count 1 }
