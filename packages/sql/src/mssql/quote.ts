import type { TableName } from '../adapter.js';

export function quote(name: string): string {
  return `[${name.replaceAll(']', ']]')}]`;
}

export function pathOf({ schema, name }: TableName): string {
  return (schema ? `${quote(schema)}.` : '') + quote(name);
}
