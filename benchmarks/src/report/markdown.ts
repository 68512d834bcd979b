import type { Report, Table } from '../case.js';

/** Markdown with padded columns, which reads as well in a terminal as on the page. */
export function renderReport({ tables, verdicts }: Report): string {
  const targets: Table = {
    columns: ['Target', 'Measured', 'Verdict'],
    rows: verdicts.map(({ target, measured, met }) => [target, measured, met ? 'met' : 'MISSED']),
  };
  return [...tables, targets]
    .filter(({ rows }) => rows.length > 0)
    .map(renderTable)
    .join('\n\n');
}

function renderTable({ columns, rows }: Table): string {
  const widths = columns.map((title, column) =>
    Math.max(title.length, ...rows.map((row) => row[column]?.length ?? 0)),
  );
  const line = (cells: string[]): string =>
    `| ${widths.map((width, column) => (cells[column] ?? '').padEnd(width)).join(' | ')} |`;
  return [columns, widths.map((width) => '-'.repeat(width)), ...rows].map(line).join('\n');
}
