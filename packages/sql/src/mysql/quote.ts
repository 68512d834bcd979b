import type { Column, TableName } from '../adapter.js';

export function quote(name: string): string {
  return `\`${name.replaceAll('`', '``')}\``;
}

export function quoteTable({ schema, name }: TableName): string {
  return schema === undefined ? quote(name) : `${quote(schema)}.${quote(name)}`;
}

export function quoteColumns(columns: readonly Column[]): string {
  return columns.map(({ name }) => quote(name)).join(', ');
}

/** For names and separators: it reads the same under every `sql_mode` and character set. */
export function hexLiteral(text: string): string {
  return `_utf8mb4 X'${Buffer.from(text).toString('hex')}'`;
}
