type Carrier = Record<string, string>;

/** What @rivulet/opentelemetry leaves on `globalThis` while it traces, so that neither package needs the other. */
interface Propagation {
  capture(): Carrier | undefined;
  resume<R>(carrier: Carrier, work: () => R): R;
}

const PROPAGATION = Symbol.for('rivulet.propagation.v1');

function propagation(): Propagation | undefined {
  return (globalThis as { [PROPAGATION]?: Propagation })[PROPAGATION];
}

/** The active trace context as headers, if there is one. */
export function captureTrace(): Carrier | undefined {
  return propagation()?.capture();
}

/** Calls `work` in the trace context that another process captured. */
export function resumeTrace<R>(carrier: Carrier | undefined, work: () => R): R {
  const installed = propagation();
  return carrier && installed ? installed.resume(carrier, work) : work();
}
