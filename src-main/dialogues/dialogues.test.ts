import { describeBehaviours } from '../../test-support/behaviours';
import { parserStep, step } from '../../test-support/documents';
import { SHOP_STEP } from '../../test-support/shop';

const rule = (action: string, ...conditions: object[]) => ({ name: action, actions: [action], conditions });
const hears = (expressions: string) => ({ type: 'inputmatcher', configs: { expressions } });
const unless = (actions: string) => ({
  type: 'negation',
  conditions: [{ type: 'actionmatcher', configs: { actions } }],
});
const says = (action: string, text: string) => ({
  action,
  outputs: [{ valueAlternatives: [{ type: 'text', text }] }],
});
const handWritten = (...rules: object[]) => ({
  'dictionaries/main.json': { words: [{ word: 'weather', expressions: 'weather' }] },
  'rules/main.json': { behaviorGroups: [{ behaviorRules: [rule('weather', hears('weather')), ...rules] }] },
  'outputs/main.json': {
    outputSet: [
      says('weather', 'Sunny: {memory.current.input}'),
      says('ordered', 'Noted {properties.note}'),
      says('lost', 'Lost.'),
    ],
  },
});
const [PARSER, RULES] = [parserStep(), step('behavior', 'rules/main.json')];
const [OUTPUT, TEMPLATING] = [step('output', 'outputs/main.json'), step('templating')];
const SHARING = `
variables: { note: { type: text } }
topics: { default: [{ ask: order $note$, answer: "{ok} $note$", actions: ordered }] }
fallback: Eh?`;

describeBehaviours({
  'the example of the design works as written': {
    dialogues: `
variables:
  age: { type: number, range: ">=0 <=120" }
topics:
  priority:                     # always read first; then the active topic; then default
    - { ask: help, answer: Ask me about prices. }
  default:
    - { ask: [opening hours, when open], answer: We open at nine., buttons: [Prices] }
    - { ask: "price %food%", answer: "%food.name% cost %food.price%." }     # entities/food.csv; its first column identifies a row
    - { ask: order, answer: "How old are you?", activate: ordering }
  ordering:
    - { ask: "$age$", answer: "You are $age$.", activate: none }
fallback: Sorry, I did not get that.`,
    files: { 'entities/food.csv': 'id,name,price\napples,Apples,2 euros\n' },
    talk: [
      ['When are you open?', 'We open at nine.\n[Prices]'],
      ["What's the price of apples?", 'Apples cost 2 euros.'],
      ['42', 'Sorry, I did not get that.'],
      ['I want to order', 'How old are you?'],
      ['help', 'Ask me about prices.'],
      ['130', 'Sorry, I did not get that.'],
      ['I am 42.', 'You are 42.'],
      ['42', 'Sorry, I did not get that.'],
    ],
  },

  'whole words match in order, with gaps, in any case and punctuation': {
    dialogues: `topics: { default: [{ ask: "Opening hours?", answer: Nine }, { ask: very very, answer: Twice }] }\nfallback: Eh?`,
    talk: [
      ['What are your opening hours?', 'Nine'],
      ['OPENING...and\nclosing-HOURS!!', 'Nine'],
      ['In how many hours are you opening?', 'Eh?'],
      ['reopening hours', 'Eh?'],
      ['very', 'Eh?'],
      ['very, very', 'Twice'],
      ['', 'Eh?'],
      ['?!', 'Eh?'],
      ['#0;~opening;␟hours␟', 'Nine'],
    ],
  },

  'an apostrophe or a hyphen within a word may be left out': {
    dialogues: `
variables: { rest: { type: text } }
topics: { default: [{ ask: what's new, answer: News }, { ask: e-mail $rest$, answer: $rest$ }, { ask: we're, answer: A }, { ask: were, answer: B }] }`,
    talk: [
      ['What’s new?', 'News'],
      ['WHATS new', 'News'],
      ['Email: whats up', 'whats up'],
      ['e mail me', 'me'],
      ['were', 'B'],
    ],
  },

  'words of any script match': {
    dialogues: `
topics:
  default:
    - { ask: Größe, answer: de }
    - { ask: café, answer: fr }
    - { ask: часы работы, answer: ru }
    - { ask: οδός, answer: el }
    - { ask: 営業時間, answer: ja }
    - { ask: İzmir, answer: tr }
    - { ask: नमस्ते, answer: hi }
    - { ask: 👍, answer: thumb }
    - { ask: hello 👋, answer: hello }
fallback: Eh?`,
    talk: [
      ['GRÖSSE?', 'de'],
      ['CAFE\u0301', 'fr'],
      ['cafés', 'Eh?'],
      ['ЧАСЫ вашей РАБОТЫ', 'ru'],
      ['ΟΔΌΣ', 'el'],
      ['今日の営業時間は？', 'ja'],
      ['izmir', 'tr'],
      ['नमस्ते जी', 'hi'],
      ['ok👍🏽', 'thumb'],
      ['hello', 'hello'],
    ],
  },

  'the dialogue further up wins, wherever its words stand in the message': {
    dialogues: `topics: { default: [{ ask: price peanuts, answer: Price }, { ask: brand, answer: Brand }, { ask: peanuts, answer: General }] }`,
    talk: [
      ['peanuts: which brand? price of peanuts?', 'Price'],
      ['peanuts brand', 'Brand'],
      ['peanuts', 'General'],
      ['no fallback, no reply', ''],
    ],
  },

  'priority is read first, then the one active topic, then default': {
    dialogues: `
topics:
  default:
    - { ask: yes, answer: Yes what? }
    - { ask: tea, answer: Milk?, activate: "tea {+} time" }
    - { ask: cake, answer: Cream?, activate: cake }
  "tea {+} time": [{ ask: [yes, sugar, stop], answer: With milk. }]
  cake: [{ ask: yes, answer: With cream., activate: none }]
  priority: [{ ask: stop, answer: Stopped. }]`,
    talk: [
      ['yes', 'Yes what?'],
      ['tea', 'Milk?'],
      ['stop', 'Stopped.'],
      ['yes', 'With milk.'],
      ['cake', 'Cream?'],
      ['sugar', ''],
      ['yes', 'With cream.'],
      ['yes', 'Yes what?'],
    ],
  },

  'a reply has bubbles, an image, a link and buttons': {
    dialogues: `
topics:
  default:
    - ask: menu
      answer: [One, Two]
      image: { url: "https://example.com/men%C3%BC.png", alt: The menu }
      link: https://example.com/menu
      buttons: [{ text: Map, link: "https://example.com/map" }]`,
    talk: [
      [
        'menu',
        [
          { type: 'text', text: 'One', delay: 0 },
          { type: 'text', text: 'Two', delay: 0 },
          { type: 'image', uri: 'https://example.com/men%C3%BC.png', alt: 'The menu' },
          {
            type: 'applicationLink',
            path: 'https://example.com/menu',
            label: 'https://example.com/menu',
            delay: 0,
          },
          { type: 'applicationLink', path: 'https://example.com/map', label: 'Map', delay: 0 },
        ],
      ],
    ],
  },

  "a button's value counts in the turn after it was offered": {
    dialogues: `
greeting: { answer: Hello, buttons: [{ text: "Tell me {more}", value: "what's new" }, Prices] }
topics: { default: [{ ask: "what's new", answer: News }] }
fallback: Eh?`,
    greeting: 'Hello\n[Tell me {more}] [Prices]',
    talk: [
      ['Tell me {more}', 'News'],
      ['Tell me {more}', 'Eh?'],
    ],
  },

  'the greeting and the fallback can activate topics': {
    dialogues: `
greeting: { answer: Tea?, activate: tea }
topics:
  tea: [{ ask: yes, answer: Tea. }]
  human: [{ ask: yes, answer: Calling. }]
fallback: { answer: A human?, buttons: [yes], activate: human }`,
    greeting: 'Tea?',
    talk: [
      ['yes', 'Tea.'],
      ['eh', 'A human?\n[yes]'],
      ['yes', 'Calling.'],
    ],
  },

  'what YAML could take for a number or a boolean stays as written': {
    dialogues: `format: 1\ntopics: { default: [{ ask: [007, null], answer: 1.50, buttons: [yes, True] }] }`,
    talk: [
      ['007', '1.50\n[yes] [True]'],
      ['null', '1.50\n[yes] [True]'],
      ['7', ''],
    ],
  },

  'braces and quotes stay text in answers, cells and what users type': {
    dialogues: String.raw`
variables: { said: { type: text } }
topics:
  default:
    - { ask: plain, answer: '{properties.x} {#if} "it''s" \{ {| |} {{a}} {! x !} \' }
    - { ask: json, answer: '{"a": 1} \{ {' }
    - { ask: money, answer: '$5 or $6, 10% or 20%, \$said$ \%food%' }
    - { ask: say $said$, answer: '{$said$}\$said$ \ {' }
    - { ask: '%food%', answer: '%food.note%' }`,
    files: {
      'entities/food.csv':
        'name,note\n"o\'reilly (big)","{userInfo.userId} {#if ""a"" \'b\' | \\ $1 :) (\n%food%"\n',
    },
    talk: [
      ['plain', '{properties.x} {#if} "it\'s" \\{ {| |} {{a}} {! x !} \\'],
      ['json', '{"a": 1} \\{ {'],
      ['money', '$5 or $6, 10% or 20%, $said$ %food%'],
      ['say {userInfo.userId} {#if "$1\' \\', '{{userInfo.userId} {#if "$1\' \\}$said$ \\ {'],
      ["O'Reilly big", '{userInfo.userId} {#if "a" \'b\' | \\ $1 :) (\n%food%'],
    ],
  },

  'an HTML answer escapes the values in it': {
    dialogues: `variables: { said: { type: text } }\ntopics: { default: [{ ask: say $said$, answer: <b>$said$</b>, html: true }] }`,
    talk: [['say <i title="\'">&', '<b>&lt;i title=&quot;&#39;&quot;&gt;&amp;</b>']],
  },

  'a long message is matched by its first 500 words, and a text takes all of it': {
    dialogues: `variables: { said: { type: text } }\ntopics: { default: [{ ask: a a a a b, answer: B }, { ask: say $said$, answer: $said$ }] }`,
    talk: [
      [`${'a '.repeat(499)}b`, 'B'],
      [`b ${'a '.repeat(499)}b`, ''],
      [`say ${'la '.repeat(2000)}end`, `${'la '.repeat(2000)}end`],
    ],
  },

  ...Object.fromEntries(
    Object.entries({
      first: [SHOP_STEP, PARSER, RULES, OUTPUT, TEMPLATING],
      'after the rules': [PARSER, RULES, SHOP_STEP, OUTPUT, TEMPLATING],
    }).map(([place, steps]) => [
      `standing ${place}, dialogues emit actions for hand-written steps and leave the fallback out when a rule acts`,
      {
        dialogues: SHARING,
        steps,
        files: handWritten(),
        talk: [
          ['weather {userInfo.userId}', 'Sunny: weather {userInfo.userId}'],
          ['order {userInfo.userId}', '{ok} {userInfo.userId}\nNoted {userInfo.userId}'],
          ['what', 'Eh?'],
        ],
      },
    ]),
  ),

  'standing last, dialogues render nothing twice, and defer to the actions that they list': {
    dialogues: `${SHARING}\ndefer: [weather]`,
    steps: [PARSER, RULES, OUTPUT, TEMPLATING, SHOP_STEP],
    files: handWritten(),
    talk: [
      ['order weather {userInfo.userId}', 'Sunny: order weather {userInfo.userId}'],
      ['order {userInfo.userId}', '{ok} {userInfo.userId}'],
    ],
  },

  "a button's expressions reach hand-written rules": {
    dialogues: `greeting: { buttons: [{ text: Forecast, expressions: weather }] }\nfallback: Eh?`,
    steps: [SHOP_STEP, PARSER, RULES, OUTPUT, TEMPLATING],
    files: handWritten(),
    greeting: '[Forecast]',
    talk: [
      ['Forecast', 'Sunny: Forecast'],
      ['Forecast', 'Eh?'],
    ],
  },

  'a hand-written fallback can tell that a dialogue answered, and is the only fallback': {
    dialogues: SHARING.replace(', actions: ordered', ''),
    steps: [SHOP_STEP, PARSER, RULES, OUTPUT, TEMPLATING],
    files: handWritten(rule('lost', unless('dialogue_answered'), unless('CONVERSATION_START'))),
    talk: [
      ['order tea', '{ok} tea'],
      ['what', 'Lost.'],
    ],
  },

  'of two files in a workflow, only one answers': {
    dialogues: `topics: { default: [{ ask: tea, answer: "{first}" }] }\nfallback: Eh?`,
    steps: [SHOP_STEP, { ...SHOP_STEP, config: { uri: 'dialogues/more.yaml' } }],
    files: {
      'dialogues/more.yaml': `topics: { default: [{ ask: [tea, cake], answer: "{second}" }] }\nfallback: What?`,
    },
    talk: [
      ['tea', '{first}'],
      ['cake', '{second}'],
      ['soup', 'Eh?'],
    ],
  },
});
