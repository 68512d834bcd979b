import { splitOutsideQuotes, splitPair } from '../origins/field-list.js';

/** The target of the first link with `rel="next"` (RFC 8288), as written. */
export function nextLink(header: string): string | undefined {
  // A target may hold commas and semicolons, and a quoted parameter anything at all.
  const link = /[\s,]*<([^>]*)>((?:"(?:\\.|[^"\\])*"|[^",])*)/y;
  for (let match = link.exec(header); match; match = link.exec(header)) {
    const parameters = splitOutsideQuotes(match[2]!, ';').map(splitPair);
    // With an anchor, the link is about some other resource.
    if (parameters.some(([name]) => name === 'anchor')) continue;
    const relations = parameters.find(([name]) => name === 'rel')?.[1] ?? '';
    if (
      relations
        .toLowerCase()
        .split(/[\s"]+/)
        .includes('next')
    )
      return match[1]!.trim();
  }
  return undefined;
}
