import type { Existing } from './existing.js';

/** A format's text for one write. Its functions may throw a `Refusal`. */
export interface Layout<T> {
  row(item: T): string;
  /** What follows the last row, also when there was none. */
  end?(): string;
  /** In an append, text at the end of the file that the new text replaces. */
  replaces?: string;
}

export interface Setting {
  lineEnding: string;
  /** The file being appended to, if it holds any text. */
  existing: Existing | undefined;
}

export type StartLayout<T> = (setting: Setting) => Layout<T>;

/** Makes the first row start on a line of its own when the file has no final line break. */
export function onFreshLine<T>({ existing, lineEnding }: Setting, layout: Layout<T>): Layout<T> {
  if (!existing || /[\r\n]/.test(existing.tail.slice(-1))) return layout;
  let before = lineEnding;
  return {
    ...layout,
    row(item) {
      const text = before + layout.row(item);
      before = '';
      return text;
    },
  };
}
