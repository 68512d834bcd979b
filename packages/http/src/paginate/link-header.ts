import { splitOutsideQuotes, splitPair } from '../origins/field-list.js';
import { escapeBytes } from '../transport/headers.js';

// A target may hold commas and semicolons, and a quoted parameter anything at all.
const LINK = /<([^<>]*)>((?:"(?:\\.|[^"\\])*"|[^",])*)/g;

/**
 * The target of the first link with `rel="next"` (RFC 8288). What is malformed is passed over,
 * since a link that is missed ends the walk as if there were no more pages.
 */
export function nextLink(header: string): string | undefined {
  for (const [, target = '', rest = ''] of header.matchAll(LINK)) {
    const parameters = splitOutsideQuotes(rest, ';').map(splitPair);
    const words = (wanted: string): string[] =>
      parameters
        .find(([name]) => name === wanted)?.[1]
        .toLowerCase()
        .match(/[^\s"']+/g) ?? [];
    // With an anchor, the link is about some other resource.
    if (words('anchor').length === 0 && words('rel').includes('next')) return escapeBytes(target).trim();
  }
  return undefined;
}
