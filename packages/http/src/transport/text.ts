const CHARSET: RegExp = /;\s*charset\s*=\s*"?([^\s";]+)/i;
/** What windows-1252 has at 0x80 to 0x9f. Some versions of Node decode it as Latin-1. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Goes by the byte-order mark, else the charset, else UTF-8. */
export function decodeText(bytes: Buffer, contentType: string | undefined): string {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return bytes.toString('utf8', 3);
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder('utf-16le').decode(bytes);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder('utf-16be').decode(bytes);
  const charset = contentType && CHARSET.exec(contentType)?.[1]?.toLowerCase();
  if (!charset || charset === 'utf-8') return bytes.toString();
  try {
    const decoder = new TextDecoder(charset);
    if (decoder.encoding !== 'windows-1252') return decoder.decode(bytes);
    return bytes
      .toString('latin1')
      .replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80]!);
  } catch {
    return bytes.toString();
  }
}
