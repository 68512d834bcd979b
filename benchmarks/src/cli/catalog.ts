import { readdir } from 'node:fs/promises';
import { sep } from 'node:path';

const SUITES = new URL('../suites/', import.meta.url);
const CASE_SUFFIX = '.case.js';

/** The id of every case, as `<suite>/<name>`. */
export async function findCases(): Promise<string[]> {
  const files = await readdir(SUITES, { recursive: true });
  return files
    .filter((file) => file.endsWith(CASE_SUFFIX))
    .map((file) => file.slice(0, -CASE_SUFFIX.length).replaceAll(sep, '/'))
    .sort();
}

export function caseModule(id: string): URL {
  return new URL(id + CASE_SUFFIX, SUITES);
}

/** The cases that any filter names by suite, name or whole id; all of them without a filter. */
export function selectCases(ids: string[], filters: string[]): string[] {
  const matches = (id: string, filter: string): boolean => `/${id}/`.includes(`/${filter}/`);
  const unknown = filters.find((filter) => !ids.some((id) => matches(id, filter)));
  if (unknown !== undefined) {
    throw new Error(`No suite or case is called "${unknown}". The cases are: ${ids.join(', ')}`);
  }
  return ids.filter((id) => filters.length === 0 || filters.some((filter) => matches(id, filter)));
}
