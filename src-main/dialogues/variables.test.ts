import { describeBehaviours, type Behaviour } from '../../test-support/behaviours';

/** One variable, `$x$`, and one phrasing that repeats it. */
const echo = (variable: string, ask = '$x$'): string =>
  `variables: { x: ${variable} }\ntopics: { default: [{ ask: "${ask}", answer: "$x$" }] }\nfallback: none`;

const at = (time: string, date = time.slice(0, 10)) => ({ now: { millis: Date.parse(time), date } });
const WEDNESDAY = at('2026-12-30T12:00:00Z');
const on = (context: object, talk: [string, string][]): Behaviour['talk'] =>
  talk.map((pair) => [...pair, { ...context }]);

const FOOD = {
  'entities/Food.csv': [
    'Name,Unit Price,Synonyms',
    'apples,2,"apple, Äpfel"',
    'ice cream,3,gelato',
    'ice cream cake,9,',
    'cream,1,',
    ...Array.from({ length: 300 }, (_, row) => `item ${row},${row}.50,`),
  ].join('\n'),
};

const geocoded = (query: string, results: object[]) => ({
  method: 'GET',
  url: `https://geocoder.example/find?${query}`,
  status: 200,
  body: { results },
});
const place = (address: string) => [
  { formatted_address: address, geometry: { location: { lat: 50.5, lng: -7 } } },
];

describeBehaviours({
  'a number is read in English and German notation': {
    dialogues: echo('{ type: number }'),
    talk: [
      ['I am 42.', '42'],
      ['3.5', '3.5'],
      ['3,5 bitte', '3.5'],
      ['it is -7', '-7'],
      ['-.5', '-0.5'],
      ['covid-19', '19'],
      ['1,234,567.25', '1234567.25'],
      ['1.234,5', '1234.5'],
      ['1.000.000', '1000000'],
      ['30kg', '30'],
      ['mp3', 'none'],
    ],
  },

  'a number outside its range leaves the message to the next dialogue': {
    dialogues: `
variables:
  age: { type: number, range: ">=0 <=120" }
  high: { type: number, range: "> 120.1" }
topics: { default: [{ ask: $age$, answer: Age $age$ }, { ask: $high$, answer: "$high$? You said $age$." }] }
fallback: none`,
    talk: [
      ['0', 'Age 0'],
      ['120', 'Age 120'],
      ['120.1', 'none'],
      ['120.11', '120.11? You said 120.'],
      ['-1', 'none'],
      ['born 1990, so 36', 'Age 36'],
    ],
  },

  'a word runs up to a space or punctuation mark': {
    dialogues: `
variables: { name: { type: word }, size: { type: word } }
topics:
  default:
    - { ask: [name is $name$, $name$ here], answer: Hi $name$! }
    - { ask: call me $name$ $size$, answer: $size$/$name$ }
fallback: Who, $name$?`,
    talk: [
      ['my name is', 'Who, ?'],
      ['My name is Mary-Sue.', 'Hi Mary-Sue!'],
      ['my name is: "Mary Sue"', 'Hi Mary!'],
      ["Hello, Zoë O'Neil here", "Hi O'Neil!"],
      ['call me Mary-Sue Smith, please', 'Smith/Mary-Sue'],
      ['eh', 'Who, Mary-Sue?'],
    ],
  },

  'a text keeps its case and punctuation': {
    dialogues: `
variables: { a: { type: text }, b: { type: text } }
topics: { default: [{ ask: from $a$ to $b$, answer: "$a$|$b$" }, { ask: $a$, answer: "<$a$>" }] }`,
    talk: [
      ['From: St. Pölten (Hbf), to New York, N.Y.!', 'St. Pölten (Hbf)|New York, N.Y.!'],
      ['  ...well, "OK"? ', '<...well, "OK"?>'],
    ],
  },

  'a date is read in English and German, and must exist': {
    dialogues: echo('{ type: date }'),
    talk: [
      ['on 2027-03-04', '2027-03-04'],
      ['am 4.3.2027', '2027-03-04'],
      ['04.03.27', '2027-03-04'],
      ['3/4/2027', '2027-03-04'],
      ['24/12/2027', '2027-12-24'],
      ['4. März 2027', '2027-03-04'],
      ['the 4th of March, 2027', '2027-03-04'],
      ['Mar 4, 2027', '2027-03-04'],
      ['29.2.2028', '2028-02-29'],
      ['29.2.2027', 'none'],
      ['31 April 2027', 'none'],
      ['I may come', 'none'],
      ['3.5', 'none'],
    ],
  },

  'relative dates and missing years need the time from the client': {
    dialogues: echo('{ type: date }'),
    talk: [
      ['tomorrow', 'none'],
      ['24.12.', '12-24'],
      ['tomorrow', 'none', { now: 'noon' }],
      ...on(WEDNESDAY, [
        ['today', '2026-12-30'],
        ['Morgen bitte', '2026-12-31'],
        ['Guten Morgen', 'none'],
        ['übermorgen', '2027-01-01'],
        ['the day after tomorrow', '2027-01-01'],
        ['vorgestern', '2026-12-28'],
        ['yesterday', '2026-12-29'],
        ['next week', '2027-01-06'],
        ['nächste Woche', '2027-01-06'],
        ['in 10 Tagen', '2027-01-09'],
        ['in 2 weeks', '2027-01-13'],
        ['on Friday', '2027-01-01'],
        ['Mittwoch', '2027-01-06'],
        ['December 30th', '2026-12-30'],
        ['24.12.', '2027-12-24'],
      ]),
      ['tomorrow', '2027-01-01', at('2026-12-30T23:30:00Z', '2026-12-31')],
      ['tomorrow', '2026-12-30', at('2026-12-30T02:00:00Z', '2026-12-29')],
    ],
  },

  'a time is read in English and German': {
    dialogues: echo('{ type: time }'),
    talk: [
      ['9:05', '09:05'],
      ['3pm', '15:00'],
      ['at 10:30 P.M.', '22:30'],
      ['12 am', '00:00'],
      ['12:15 pm', '12:15'],
      ["five o'clock in the afternoon", '17:00'],
      ['14.30 Uhr', '14:30'],
      ['8 Uhr 15', '08:15'],
      ['8 Uhr abends', '20:00'],
      ['um 7', '07:00'],
      ['half past nine', '09:30'],
      ['halb neun', '08:30'],
      ['halb eins', '12:30'],
      ['quarter to 1 pm', '12:45'],
      ['noon', '12:00'],
      ['25:10', 'none'],
      ['that 7', 'none'],
    ],
  },

  'several variables are filled from one message': {
    dialogues: `
variables: { guests: { type: number }, day: { type: date }, hour: { type: time } }
topics: { default: [{ ask: table $guests$ $day$ at $hour$, answer: $guests$ $day$ $hour$ }] }`,
    talk: [['A table for 4 on 24 December 2027 at 7, please', '4 2027-12-24 07:00']],
  },

  'an enumeration takes its values and their synonyms, and keeps the value as written': {
    dialogues: echo(
      '{ type: enumeration, values: [Large, Extra Large, { value: "S{mall}", synonyms: [tiny] }] }',
    ),
    talk: [
      ['LARGE please', 'Large'],
      ['extra-large', 'Extra Large'],
      ['a tiny one', 'S{mall}'],
      ['huge', 'none'],
    ],
  },

  'a collection gathers values, and triggers on the nth and on a duplicate': {
    dialogues: `
variables: { topping: { type: collection, values: "ham, cheese, blue cheese, egg, corn" } }
topics:
  default:
    - { ask: $topping_duplicate$, answer: "$topping_duplicate$ again? $topping$" }
    - { ask: $topping_3$, answer: "Third: $topping_3$" }
    - { ask: $topping$, answer: "$topping$ ($topping_2$)" }
    - { ask: restart, answer: $clear_topping$ Empty. }`,
    talk: [
      ['Blue cheese', 'blue cheese ()'],
      ['cheese', 'blue cheese, cheese (cheese)'],
      ['cheese', 'cheese again? blue cheese, cheese'],
      ['ham', 'Third: ham'],
      ['egg', 'blue cheese, cheese, ham, egg (cheese)'],
      ['restart', 'Empty.'],
      ['egg, egg and ham', 'egg, ham (ham)'],
      ['corn and cheese', 'Third: corn'],
    ],
  },

  'one dialogue serves every row of an entity, by its longest name or a synonym': {
    dialogues: `
topics:
  default:
    - { ask: "%food% cake please", answer: "A cake of %food%" }
    - { ask: "price %FOOD%", answer: "%food.NAME%: %Food.unit price%" }
    - { ask: again, answer: "[%food.unit price%]" }
fallback: none`,
    files: FOOD,
    talk: [
      ['again', '[]'],
      ['price of APPLES?', 'apples: 2'],
      ['price äpfel', 'apples: 2'],
      ['price gelato', 'ice cream: 3'],
      ['price of ice-cream cake', 'ice cream cake: 9'],
      ['ice cream cake please', 'A cake of ice cream'],
      ['cream: price of item 0', 'item 0: 0.50'],
      ['price item 299', 'item 299: 299.50'],
      ['price item 300', 'none'],
      ['again', '[299.50]'],
    ],
  },

  'variables of an entity each keep their row': {
    dialogues: `
variables: { old: { type: entity, entity: food }, new: { type: entity, entity: Food } }
topics: { default: [{ ask: swap $old$ $new$, answer: "$old$ $old.unit price$ $new$ $new.unit price$" }] }`,
    files: FOOD,
    talk: [['swap ice cream for an apple', 'ice cream 3 apples 2']],
  },

  'a location is what the geocoder finds, and without one the next dialogue answers': {
    dialogues: `
variables:
  town: { type: location, components: "country:DE" }
  goal: { type: location }
geocoder: { url: "https://geocoder.example/find", secret: maps }
topics:
  default:
    - { ask: from $town$ to $goal$, answer: "$town$ - $goal$" }
    - { ask: live in $town$, answer: "$town$ $town.latitude$ $town.longitude$" }
    - { ask: live, answer: "Where? Not $town$?" }`,
    files: {
      'mocks/geocoder.json': {
        routes: [
          geocoded('address=Bonn&components=country*DE&key=*', place('Bonn {x}, "DE"')),
          geocoded('address=Wien&key=*', place('Vienna')),
          geocoded('address=*vault*other&*', place('No secret was sent')),
          geocoded('*', []),
        ],
      },
    },
    talk: [
      ['I live in Bonn', 'Bonn {x}, "DE" 50.5 -7'],
      ['I live in hope', 'Where? Not Bonn {x}, "DE"?'],
      ['from Bonn to Wien', 'Bonn {x}, "DE" - Vienna'],
      ['from Bonn to nowhere', ''],
      ['live in ${vault:other}', 'No secret was sent 50.5 -7'],
    ],
  },

  'commands clear one value, all values, or all values and the topic': {
    dialogues: `
variables: { a: { type: number }, b: { type: word } }
topics:
  default:
    - { ask: set $a$ $b$ %food%, answer: ok, activate: inside }
    - { ask: show, answer: "[$a$|$b$|%food.unit price%]" }
    - { ask: one, answer: "Was $a$, $clear_a$is [$a$]." }
    - { ask: all, answer: $clear$ }
    - { ask: reset, answer: Bye $b$. $reset$ }
  inside: [{ ask: where, answer: Inside }]`,
    files: FOOD,
    talk: [
      ['set 1 x apples', 'ok'],
      ['one', 'Was 1, is [].'],
      ['show', '[|x|2]'],
      ['all', ''],
      ['show', '[||]'],
      ['where', 'Inside'],
      ['set 1 x apples', 'ok'],
      ['reset', 'Bye x.'],
      ['show', '[||]'],
      ['where', ''],
    ],
  },

  'a value expires after its turns': {
    dialogues: echo('{ type: number, expires: { turns: 2 } }').replace('none', '"[$x$]"'),
    talk: [
      ['7', '7'],
      ['a', '[7]'],
      ['8', '8'],
      ['a', '[8]'],
      ['a', '[8]'],
      ['a', '[]'],
    ],
  },

  'a value expires after its seconds, if the client sends the time': {
    dialogues: echo('{ type: number, expires: 60 }').replace('none', '"[$x$]"'),
    talk: [
      ['7', '7', at('2026-01-01T10:00:00Z')],
      ['a', '[7]', at('2026-01-01T10:00:59Z')],
      ['a', '[7]'],
      ['a', '[]', at('2026-01-01T10:01:00Z')],
      ['8', '8'],
      ['a', '[8]', at('2027-01-01T10:00:00Z')],
    ],
  },

  'a value with an expiry of -1 stays': {
    dialogues: echo('{ type: number, expires: -1 }').replace('none', '"[$x$]"'),
    talk: [
      ['7', '7', at('2026-01-01T10:00:00Z')],
      ['a', '[7]', at('2027-01-01T10:00:00Z')],
    ],
  },
});
