import type { Coerce } from '../../values/cell.js';
import type { Output } from '../output.js';

export type Put = (out: Output, value: unknown, row: number, column: string) => void;

/** How one type is written. Both forms accept the same values, and store the same. */
export interface Codec {
  readonly text: Coerce<string>;
  readonly binary?: Put | undefined;
  /** Whether the server's parser either keeps a file's field exactly or refuses it. */
  readonly isExact: boolean;
}

/** Both forms from one check. */
export function codec<T>(
  coerce: Coerce<T>,
  forms: { text(value: T): string; binary(out: Output, value: T): void; isExact: boolean },
): Codec {
  return {
    text: (value, row, column) => forms.text(coerce(value, row, column)),
    binary: (out, value, row, column) => forms.binary(out, coerce(value, row, column)),
    isExact: forms.isExact,
  };
}
