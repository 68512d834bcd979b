/** Replaces what stands between a case's two markers, and nothing else. */
export function replaceSection(page: string, id: string, text: string): string {
  const open = `<!-- ${id} -->`;
  const close = `<!-- /${id} -->`;
  const start = page.indexOf(open);
  const end = page.indexOf(close, start);
  if (start === -1 || end === -1) {
    throw new Error(`Add the lines ${open} and ${close} to docs/benchmarks.md.`);
  }
  return `${page.slice(0, start)}${open}\n\n${text}\n\n${page.slice(end)}`;
}
