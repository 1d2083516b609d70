import { Composer, CST, Lexer, Parser, YAMLParseError, type Document } from 'yaml';
import { LIMITS, TOO_DEEP } from '#shared/limits';

type Options = ConstructorParameters<typeof Composer>[0];

/** The library's `parseDocument`, except that it stops at the limit of nesting and not when stack or memory run out. */
export function readDocument(text: string, options?: Options): Document.Parsed {
  const parser = new Parser();
  let excess: CST.Token | undefined;

  function* tokens(): Generator<CST.Token> {
    for (const lexeme of new Lexer().lex(text)) {
      yield* parser.next(lexeme);
      // At the bottom of the stack is the document, and on top there may be a scalar.
      const beyond = parser.stack[LIMITS.nesting + 1];
      if (CST.isCollection(beyond)) {
        excess = beyond;
        break;
      }
    }
    yield* parser.end();
  }

  const [first, second] = new Composer(options).compose(tokens(), true, text.length);
  // The composer was told to make a document even of nothing.
  const document = first as Document.Parsed;
  if (second) {
    const [start, end] = second.range;
    document.errors.push(new YAMLParseError([start, end], 'MULTIPLE_DOCS', 'A second document begins'));
  }
  if (excess) {
    const { offset } = excess;
    document.errors.unshift(new YAMLParseError([offset, offset + 1], 'RESOURCE_EXHAUSTION', TOO_DEEP));
  }
  return document;
}
