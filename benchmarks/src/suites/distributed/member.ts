/** What `join` gave this process. */
export function memberSettings<Settings>(): Settings & { url: string } {
  return JSON.parse(process.argv[2]!);
}

/** Tells `join` that this process is ready, and answers each `ask`. */
export function serve<Request>(answer: (request: Request) => Promise<unknown> = async () => null): void {
  process.on('message', async (request: Request) => process.send!(await answer(request)));
  process.on('disconnect', () => process.exit());
  process.send!('ready');
}

/** Milliseconds by a clock that all processes of a machine share. */
export function machineMs(): number {
  return Number(process.hrtime.bigint()) / 1e6;
}
