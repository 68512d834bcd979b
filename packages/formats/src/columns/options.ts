import { invalid, isObject, oneOf, type Rule, type Rules } from '@rivulet/core/internal';

interface ColumnValues {
  string: string;
  number: number | null;
  integer: number | null;
  boolean: boolean | null;
  date: Date | null;
}

/** A type for each named column, or a function from the cell's text to its value. */
export type Columns = Readonly<Record<string, keyof ColumnValues | ((text: string) => unknown)>>;

export type TypedColumns<Types extends Columns> = {
  -readonly [Name in keyof Types]: Types[Name] extends keyof ColumnValues
    ? ColumnValues[Types[Name]]
    : Types[Name] extends (text: string) => infer Value
      ? Value
      : unknown;
};

/** A row read with these `columns`. Other columns are strings. */
export type CsvRow<Types extends Columns> = TypedColumns<Types> & Record<string, unknown>;

export type DecimalMark = '.' | ',';
export type DateOrder = 'dmy' | 'mdy' | 'ymd';

export interface Spelling {
  /** The decimal mark of typed numbers. By default each column's values must show it. */
  decimal?: DecimalMark | undefined;
  /** How to read a date such as 01/02/2024. By default each column's values must show it. */
  dateOrder?: DateOrder | undefined;
}

export const spellingRules: Rules<Spelling> = {
  decimal: oneOf(['.', ',']),
  dateOrder: oneOf(['dmy', 'mdy', 'ymd']),
};

const aType: Rule = oneOf(['string', 'number', 'integer', 'boolean', 'date'], ', or a function');

export const aColumnMap: Rule = (value, name) => {
  if (!isObject(value) || Array.isArray(value)) {
    throw invalid(name, "an object such as { price: 'number' }", value);
  }
  for (const [column, type] of Object.entries(value)) {
    if (typeof type !== 'function') aType(type, `${name}.${column}`);
  }
};
