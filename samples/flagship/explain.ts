/** An error and its causes as text, each said once. */
export function explain(error: unknown): string {
  const { message, code, cause } = error as NodeJS.ErrnoException;
  // A refused connection to a host with two addresses has no message.
  const text = message || code || String(error);
  const why = cause instanceof Error ? explain(cause).split('\n') : [];
  return [text, ...why.filter((line) => !text.includes(line))].join('\n');
}
