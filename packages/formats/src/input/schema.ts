import { fieldOf, hasMethod, type Rule, rule } from '@rivulet/core/internal';

export interface SchemaIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

export type SchemaResult<Row> =
  { readonly value: Row; readonly issues?: undefined } | { readonly issues: readonly SchemaIssue[] };

/** A schema of zod, Valibot, ArkType or any other library that follows standardschema.dev. */
export interface StandardSchema<Row = unknown> {
  readonly '~standard': {
    readonly version: 1;
    readonly validate: (value: unknown) => SchemaResult<Row> | Promise<SchemaResult<Row>>;
    readonly types?: { readonly output: Row } | undefined;
  };
}

export const aSchema: Rule = rule('a Standard Schema, such as z.object({ … })', (value) =>
  hasMethod(fieldOf(value, '~standard'), 'validate'),
);

export function keysOf(issue: SchemaIssue | undefined): PropertyKey[] {
  return Array.from(issue?.path ?? [], (step) => (typeof step === 'object' ? step.key : step));
}

const SHOWN = 3;

export function describeIssues(issues: readonly SchemaIssue[]): string {
  const shown = issues.slice(0, SHOWN).map((issue) => {
    const path = keysOf(issue).map(String).join('.');
    return path === '' ? issue.message : `${path}: ${issue.message}`;
  });
  if (issues.length > SHOWN) shown.push(`and ${issues.length - SHOWN} more`);
  return printable(`the row does not fit the schema: ${shown.join('; ')}`);
}

/** Keys come from the file, and messages end up on terminals. */
export function printable(text: string): string {
  return text.slice(0, 500).replace(/\p{Cc}/gu, '\ufffd');
}
