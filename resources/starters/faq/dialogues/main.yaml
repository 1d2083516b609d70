# A phrasing matches if its words come in this order, with anything between them. The first match answers.
greeting:
  answer: Hello! Ask me about our bikes, or book one.
  buttons: [Prices, Opening hours, Book a bike]

variables:
  choice: { type: entity, entity: bike }
  days: { type: number, range: '>=1 <=14' }

topics:
  # Always read first.
  priority:
    - ask: [start over, never mind]
      answer: All right. What else would you like to know?
      activate: none

  # Each of these two is read only while it is the active topic.
  choosing:
    - ask: $choice$
      answer: The $choice$, gladly. For how many days? Up to 14 are possible.
      activate: counting
  counting:
    - ask: $days$
      answer: 'Noted: the $choice$ for $days$ day(s), at $choice.price$ a day. Show this at the counter.'
      activate: none

  # Read last. "title" and "category" are for the FAQ site.
  default:
    - ask: [opening hours, when open, you open]
      answer: We are open every day from 8:00 to 19:00.
      title: When are you open?
      category: Visiting us
    - ask: [where you, address, directions]
      answer: In the old tram depot, five minutes on foot from the station.
      link: { url: 'https://example.com/map', text: See it on a map }
      title: Where do I find you?
      category: Visiting us

    # %bike% stands for any row of entities/bike.csv.
    - ask: [how much %bike%, price %bike%, '%bike% cost']
      answer: The %bike% costs %bike.price% a day, and is good for %bike.good for%.
      title: How much is the %bike%?
      category: Hiring/Prices
    - ask: [prices, price, how much]
      answer: Bikes start at 14 euros a day, with a lock and a helmet.
      buttons: [How much is the e-bike?, How much is the tandem?]
      title: What does it cost?
      category: Hiring/Prices
    - ask: [pay, cash, card]
      answer: By card or in cash, when you collect the bike.
      title: How can I pay?
      category: Hiring/Booking
    - ask: cancel
      answer: Yes, free of charge until the evening before.
      title: Can I cancel a booking?
      category: Hiring/Booking
    - ask: [book, reserve]
      answer: Which bike would you like?
      buttons: [City bike, E-bike, Cargo bike, Tandem]
      activate: choosing

    - ask: [flat tyre, flat tire, puncture]
      answer:
        - There is a repair kit under the saddle.
        - Or call the number on the frame, and we bring you another bike.
      title: What if I get a puncture?
      category: On the road

fallback:
  answer: Sorry, I have no answer to that yet.
  buttons: [Prices, Opening hours, Book a bike]
