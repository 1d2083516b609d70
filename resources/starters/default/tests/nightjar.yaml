# Run these with `botbench test --coverage`. The scenarios are in mocks/scenarios.json.
tests:
  - name: welcomes a new passenger
    steps:
      - expect:
          says: I am Odile
          offers: [Supper, Timetable, Weather]

  - name: knows a passenger who has checked in
    steps:
      - say: [Check-in, here is my ticket]
        expect: { says: What name }
      - say: [Ada, my name is Ada]
        expect:
          properties: { passengerName: Ada }
      - start: true
        expect: { says: 'Welcome back, Ada' }

  - name: offers what the kitchen has, and takes an order
    steps:
      - say: [Supper, I am hungry]
        expect:
          offers: [Goulash, Dumplings, Cocoa]
          not: { offers: Strudel }
      - say: [Goulash, 'one gulash, please']
        expect:
          says: in 10 minutes
          requests: { method: POST, url: /orders/goulash, body: { compartment: 7 } }

  - name: notices a third order
    steps:
      - say: cocoa
      - say: dumplings
        expect:
          not: { says: A third order }
      - say: cocoa
        expect: { says: A third order }

  - name: promises nothing while the kitchen is down
    scenario: the kitchen is down
    steps:
      - say: [Supper, cocoa]
        expect:
          says: could make nothing of the answer
          not: { actions: [show_menu, confirm_order] }

  - name: gets through to a busy cook the second time
    scenario: the cook is busy
    steps:
      - say: cocoa
        expect: { actions: no_answer }
      - say: cocoa
        expect: { says: in 40 minutes }

  - name: reads out the timetable
    steps:
      - say: [Timetable, 'where are we?']
        expect: { says: [00:35 Graz, 07:55 Trieste] }

  - name: tells the weather, and advises a coat only when it is cold
    steps:
      - say: [Weather, 'will it rain?']
        scenario: the harbour answers
        expect:
          says: clear, 14 degrees
          not: { says: Take a coat }
      - say: Weather
        scenario: a cold morning
        expect: { says: [3 degrees, Take a coat] }

  - name: makes no forecast of nonsense
    scenario: the harbour is confused
    steps:
      - say: Weather
        expect: { rules: Nothing useful came }

  - name: apologises after a call that never came back
    scenario: the harbour has moved
    steps:
      - say: Weather
        expect: { state: ERROR, says: harbour master }
      - say: hello
        expect: { says: [Forgive the silence, At your service] }

  - name: sets an alarm to the minute, and changes it
    steps:
      - say: Alarm
        expect: { says: When shall I knock }
      - say: [early, '7']
        expect: { says: to the minute }
      - say: '7:15'
        expect:
          says: 7:15 it is
          properties: { wakeTime: '7:15' }
      - say: wake me at 6:30
        expect: { says: Changed to 6:30 }
      - say: [Goodnight, bye]
        expect: { says: I shall knock at 6:30 }

  - name: tells her one story to the end
    steps:
      - say: [Insomnia, I can't sleep]
        expect: { offers: [Story, Sheep, Cocoa] }
      - say: Story
        expect: { says: two tickets and a cello }
      - say: [Continue, 'yes']
        expect: { says: Bach }
      - say: Continue
        expect: { says: he only delivers cellos }
      - say: another story
        expect: { says: my only story }

  - name: sends sheep, within reason
    steps:
      - say: Sheep
        expect: { says: How many }
      - say: '40'
        expect: { says: 'Sheep for compartment 7: 40' }
      - say: send 500 sheep
        expect: { says: counts as freight }

  - name: makes small talk
    steps:
      - say: help
        expect: { offers: Odile }
      - say: [Odile, 'who are you?']
        expect: { says: Nineteen years }
      - say: thank you
        expect: { says: all in the fare }
      - say: 'no'
        expect: { says: Anything else }

  - name: gives examples when she fails to understand twice
    steps:
      - say: to be or not to be
        expect: { says: lost that in a tunnel }
      - say: that is the question
        expect: { says: I am hungry }
