export interface Fence {
  /** The words after the opening backticks, such as `['ts', 'run']`. */
  info: string[];
  code: string;
  /** Of the first line of code, from 1. */
  line: number;
}

export interface Markdown {
  fences: Fence[];
  /** The text with its fenced blocks blanked, so that line numbers still hold. */
  prose: string;
}

export function splitFences(text: string): Markdown {
  const lines = text.split(/\r?\n/);
  const fences: Fence[] = [];
  for (let start = 0; start < lines.length; start++) {
    const opening = /^([\s>]*)(`{3,}|~{3,})([^`]*)$/.exec(lines[start]!);
    if (!opening) continue;
    const [, indent = '', marker = '', info = ''] = opening;
    const closing = new RegExp(`^[\\s>]*${marker}+\\s*$`);
    const end = lines.findIndex((line, i) => i > start && closing.test(line));
    if (end === -1) throw new Error(`The code block on line ${start + 1} is never closed.`);
    const margin = new RegExp(`^[\\s>]{0,${indent.length}}`);
    const code = lines.slice(start + 1, end).map((line) => line.replace(margin, ''));
    fences.push({ info: info.trim().split(/\s+/), code: code.join('\n'), line: start + 2 });
    lines.fill('', start, end + 1);
  }
  return { fences, prose: lines.join('\n') };
}

export function withoutInlineCode(prose: string): string {
  return prose.replace(/(`+)[^\n]*?\1/g, '');
}

export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split('\n').length;
}
