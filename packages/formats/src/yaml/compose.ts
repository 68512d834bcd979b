import {
  Composer,
  type DocumentOptions,
  Lexer,
  type ParsedNode,
  type ParseOptions,
  Parser,
  type SchemaOptions,
} from 'yaml';
import { printable } from '../input/schema.js';
import { Fault, tooDeep, type ValuePlan } from '../input/values.js';

const OPTIONS: ParseOptions & DocumentOptions & SchemaOptions = {
  intAsBigInt: true,
  merge: true,
  // The library's checks for repeated keys, in maps and in !!omap, take quadratic time.
  uniqueKeys: false,
  resolveKnownTags: false,
  customTags: (tags) => [
    ...tags.filter((tag) => typeof tag === 'string' || !tag.collection || tag.default),
    'binary',
  ],
};

const MAX_DIGITS = 4096;
const INTEGER = /^[-+]?(\d+|0[xo][\da-fA-F]+)$/;

type Source = number | number[] | { offset: number };

/** Left alone, the library builds an `Error` for every mistake, and a document can hold millions. */
function stopAtFirstError(composer: Composer): Composer {
  let first: Fault | undefined;
  const onError = (source: Source, _code: string, message: string, isWarning?: boolean): void => {
    if (isWarning) return;
    first ??= faultOf(
      message,
      typeof source === 'number' ? source : Array.isArray(source) ? source[0]! : source.offset,
    );
    throw first;
  };
  // The hook is private. Were it to go, `compose` would still find the error in the document.
  Reflect.set(composer, 'onError', onError);
  return composer;
}

/** The syntax tree of one document, or null if it is empty. Limits are checked while the tree grows. */
export function compose(text: string, plan: ValuePlan): ParsedNode | null {
  const parser = new Parser();
  // A token costs a few hundred bytes, so length alone does not bound memory.
  const maxTokens = Math.max(plan.maxRowLength / 4, 1_000_000);
  function* tokens(): ReturnType<Parser['end']> {
    let count = 0;
    for (const lexeme of new Lexer().lex(text)) {
      const { offset } = parser;
      if (lexeme.length > MAX_DIGITS && INTEGER.test(lexeme)) {
        throw new Fault(`a number has at most ${MAX_DIGITS} characters. Put quotes around it`, offset);
      }
      for (const token of parser.next(lexeme)) {
        if (token.type === 'error') throw faultOf(token.message, token.offset);
        yield token;
      }
      // Beside the collections, the stack holds the document and a scalar.
      if (parser.stack.length > plan.maxDepth + 2) throw new Fault(tooDeep(plan.maxDepth), offset);
      if (++count > maxTokens) {
        throw new Fault(
          `the document has over ${maxTokens} tokens. If it is meant to, raise maxRowLength`,
          0,
        );
      }
    }
    yield* parser.end();
  }
  const [document, second] = stopAtFirstError(new Composer(OPTIONS)).compose(tokens(), true, text.length);
  const error = document?.errors[0];
  if (error !== undefined) throw faultOf(error.message, error.pos[0]);
  if (second !== undefined) throw new Fault('expected "---" before another document', second.range[0]);
  const root = document?.contents ?? null;
  return root === null || (root.range[0] === root.range[1] && root.tag === undefined) ? null : root;
}

/** What follows a colon in the library's messages is the data. */
function faultOf(message: string, offset: number): Fault {
  return new Fault(printable(message.split(': ')[0]!), offset);
}
