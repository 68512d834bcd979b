// Controls, line separators, and the marks that reverse the direction of text.
const UNSAFE = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

/** One line that a terminal shows and does not obey. JSON stays valid, and means the same. */
export function plainText(text: string): string {
  return text.replace(UNSAFE, (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** A copy, since a slice would keep the whole of a huge text alive. */
export function clip(text: string, length: number): string {
  return text.length > length ? `${Buffer.from(text.slice(0, length).replace(/\p{Cs}$/u, ''))}...` : text;
}
