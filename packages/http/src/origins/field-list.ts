export interface Member {
  readonly name: string;
  readonly parameters: ReadonlyMap<string, string>;
}

/** As much of a structured field (RFC 8941) as the rate-limit headers use. */
export function parseMembers(text: string): Member[] {
  return splitOutsideQuotes(text, ',').map((member) => {
    const [name = '', ...parameters] = splitOutsideQuotes(member, ';');
    return { name: name.replaceAll('"', ''), parameters: new Map(parameters.map(splitPair)) };
  });
}

/** Splits at `separator`, except within a quoted string, and trims the parts. */
export function splitOutsideQuotes(text: string, separator: string): string[] {
  const parts: string[] = [];
  let start = 0;
  let isQuoted = false;
  for (let i = 0; i < text.length; i++) {
    if (isQuoted && text[i] === '\\') i++;
    else if (text[i] === '"') isQuoted = !isQuoted;
    else if (!isQuoted && text[i] === separator) {
      parts.push(text.slice(start, i).trim());
      start = i + 1;
    }
  }
  return [...parts, text.slice(start).trim()];
}

export function splitPair(text: string): [string, string] {
  const [name = '', ...value] = text.split('=');
  return [name.trim().toLowerCase(), value.join('=')];
}
