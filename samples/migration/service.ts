export type LookUp = (id: number) => Promise<string>;

/** A pretended service, which lacks user 13 and fails the first call for every fifth user. */
export function createService(): { lookUp: LookUp; calls: number[] } {
  const calls: number[] = [];
  async function lookUp(id: number): Promise<string> {
    const isFirst = !calls.includes(id);
    calls.push(id);
    if (id === 13) throw Object.assign(new Error('Not found'), { status: 404 });
    if (id % 5 === 0 && isFirst) throw Object.assign(new Error('Unavailable'), { status: 503 });
    return `user ${id}`;
  }
  return { lookUp, calls };
}
