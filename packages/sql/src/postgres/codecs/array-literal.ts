const SPACE = ' \t\n\r\v\f';

/** Reads text such as `{{1,NULL},{"a b",c}}` into nested arrays. Undefined if it is malformed. */
export function parseArray(text: string, delimiter: string, maxDepth: number): unknown[] | undefined {
  let at = 0;

  function peek(): string | undefined {
    while (at < text.length && SPACE.includes(text[at]!)) at++;
    return text[at];
  }

  function element(): string | null | undefined {
    const isQuoted = text[at] === '"';
    const ends = isQuoted ? '"' : `{}"${delimiter}`;
    let isLiteral = isQuoted;
    let value = '';
    let kept = 0;
    for (at += isQuoted ? 1 : 0; at < text.length && !ends.includes(text[at]!); at++) {
      const isEscaped = text[at] === '\\';
      const character = text[isEscaped ? ++at : at] ?? '';
      value += character;
      isLiteral ||= isEscaped;
      if (isEscaped || !SPACE.includes(character)) kept = value.length;
    }
    if (isQuoted) return text[at++] === '"' ? value : undefined;
    value = value.slice(0, kept);
    if (value === '') return undefined;
    return !isLiteral && value.toUpperCase() === 'NULL' ? null : value;
  }

  function list(depth: number): unknown[] | undefined {
    if (depth > maxDepth || peek() !== '{') return undefined;
    at++;
    const items: unknown[] = [];
    while (peek() !== '}') {
      if (items.length > 0 && text[at++] !== delimiter) return undefined;
      const item = peek() === '{' ? list(depth + 1) : element();
      if (item === undefined) return undefined;
      items.push(item);
    }
    at++;
    return items;
  }

  const items = list(1);
  return peek() === undefined ? items : undefined;
}
