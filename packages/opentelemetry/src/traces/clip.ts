export const MAX_NAME_LENGTH = 200;

/** Cuts between characters, and copies, since a slice would keep the whole of a huge text alive in the span. */
export function clip(text: string, length: number): string {
  return text.length > length ? [...text.slice(0, length).replace(/\p{Cs}$/u, '')].join('') : text;
}
