import type { Connection, Table, TableName } from '../adapter.js';
import type { SharedTable } from './shared-table.js';
import { columnOf, type Layout, openTable } from './table.js';

/** A load's table, looked up once, or borrowed from another load that has just looked it up. */
export class Target {
  /** The rows from which a missing table's types are inferred. */
  sample: readonly unknown[] | undefined;
  readonly #shared: SharedTable;
  readonly #name: TableName;
  readonly #layout: Layout;
  #own: Promise<Table> | undefined;
  #borrowed: Table | undefined;
  #mayBorrow: boolean;

  constructor(shared: SharedTable, name: TableName, layout: Layout, mayBorrow: boolean) {
    this.#shared = shared;
    this.#name = name;
    this.#layout = layout;
    this.#mayBorrow = mayBorrow;
  }

  /** Uses a batch's own connection, so that a pool of one is enough. */
  async open(connection: Connection, rows: readonly unknown[]): Promise<Table> {
    if (this.#mayBorrow && !this.#own) this.#borrowed ??= this.#shared.description;
    const table = this.#borrowed ?? (await (this.#own ?? this.#lookUp(connection, rows)));
    for (const key of this.#layout.keyColumns ?? []) columnOf(table, key);
    return table;
  }

  /** A write failed, perhaps because the table is no longer as it was described. */
  doubt(): void {
    if (this.#borrowed) this.#shared.description = undefined;
    this.#borrowed = undefined;
    this.#mayBorrow = false;
  }

  #lookUp(connection: Connection, rows: readonly unknown[]): Promise<Table> {
    this.#own = openTable(connection, this.#name, this.#layout, this.sample ?? rows).then(
      (table) => {
        this.#shared.description = table;
        this.sample = undefined;
        return table;
      },
      (error) => {
        this.#own = undefined;
        throw error;
      },
    );
    return this.#own;
  }
}
