# Run these with `botbench test --coverage`.
tests:
  - name: answers the usual questions
    steps:
      - expect: { says: Hello, offers: [Prices, Opening hours] }
      - say: [Opening hours, When are you open?, Are you open today?]
        expect: { says: 8:00 to 19:00 }
      - say: [Where do I find you?, your address, directions please]
        expect: { says: tram depot }
      - say: [Prices, What is the price?, How much is it?]
        expect: { says: start at 14 euros }
      - say: [How can I pay?, Is cash fine?, Do you take a card?]
        expect: { says: in cash }
      - say: Can I cancel?
        expect: { says: free of charge }
      - say: [I have a flat tyre!, flat tire, I got a puncture]
        expect: { says: repair kit }

  - name: knows each bike by any of its names
    steps:
      - say: [How much is the e-bike?, What does a pedelec cost?, price of an electric bike]
        expect: { says: The e-bike costs 29 euros }

  - name: takes a booking for up to 14 days
    steps:
      - say: [Book a bike, I would like to reserve]
        expect: { says: Which bike }
      - say: a bike for two, please
        expect: { says: 'The tandem, gladly' }
      - say: 30 days
        expect: { says: no answer }
      - say: 3 days
        expect: { says: 'the tandem for 3 day(s), at 32 euros a day' }

  - name: lets a booking be dropped
    steps:
      - say: Book a bike
      - say: [never mind, start over]
        expect: { says: What else }
      - say: tandem
        expect: { says: no answer }
