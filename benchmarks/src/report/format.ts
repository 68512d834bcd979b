const THREE_DIGITS = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 3 });

/** A measured figure, to no more digits than a benchmark can vouch for. */
export function figure(value: number): string {
  return THREE_DIGITS.format(value);
}

export function times(ratio: number): string {
  return `${ratio < 10 ? ratio.toFixed(2) : figure(ratio)}x`;
}

export function megabytes(bytes: number): string {
  return `${(bytes / 1e6).toFixed(2)} MB`;
}
