/** Quotes between any of the delimiters or line ends. The end of a sample may cut the last cell short. */
const QUOTED_CELL = /"(?<=(?:^|[,;\t|\r\n]) *")[^"]*(?:""[^"]*)*(?:"(?= *(?:[,;\t|\r\n]|$))|$)/g;

/**
 * Blots out `delimiter` in cells that are quoted between other delimiters. To a reading by semicolons, the
 * quotes of `a,"b;c"` would be stray ones, and the cell would count as two fields. Lines are kept.
 */
export function maskForeignCells(sample: string, delimiter: string): string {
  const bounds = `${delimiter}\r\n`;
  const isBound = (from: number, step: number): boolean => {
    let at = from;
    while (sample[at] === ' ') at += step;
    return bounds.includes(sample[at] ?? '\n');
  };
  return sample.replace(QUOTED_CELL, (cell, at: number) =>
    isBound(at - 1, -1) && isBound(at + cell.length, 1)
      ? cell
      : cell.replaceAll('"', '_').replaceAll(delimiter, '_'),
  );
}

/** A space inside quotes is data, however regularly it comes. */
export function hasSpaceAfter(delimiter: string, sample: string): boolean {
  return sample.replace(QUOTED_CELL, '""').includes(`${delimiter} `);
}
