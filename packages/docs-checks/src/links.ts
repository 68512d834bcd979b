import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { workspaceRoot } from '../../tooling/src/workspace.js';
import { splitFences, withoutInlineCode } from './fences.js';
import type { TextFile } from './pages.js';

// Inline links and images, reference definitions, and HTML attributes.
const LINK = /\]\(<?([^)\s>]+)|^\[[^\]^]+\]:\s*(\S+)|\b(?:href|src)="([^"]+)"/gm;

/** The relative links of a page whose file or heading does not exist. */
export function brokenLinks(page: TextFile): string[] {
  return [...withoutInlineCode(splitFences(page.text).prose).matchAll(LINK)]
    .map((match) => (match[1] ?? match[2] ?? match[3])!)
    .filter((link) => !/^([a-z][a-z\d+.-]*:|\/\/)/i.test(link) && !resolves(link, page));
}

function resolves(link: string, page: TextFile): boolean {
  const [path = '', anchor] = link.split('#').map(decodeURIComponent);
  if (path === '') return !anchor || anchorsOf(page.text).has(anchor);
  const target = join(workspaceRoot, path.startsWith('/') ? '' : dirname(page.path), path);
  if (!existsSync(target)) return false;
  return !anchor || !target.endsWith('.md') || anchorsOf(readFileSync(target, 'utf8')).has(anchor);
}

/** The anchors that GitHub gives to headings. */
function anchorsOf(text: string): Set<string> {
  const anchors = new Set<string>();
  for (const [, heading = ''] of splitFences(text).prose.matchAll(/^#{1,6} +(.*?) *$/gm)) {
    const slug = heading
      .replace(/\]\([^)]*\)/g, '')
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-');
    let anchor = slug;
    for (let n = 1; anchors.has(anchor); n++) anchor = `${slug}-${n}`;
    anchors.add(anchor);
  }
  return anchors;
}
