import { type Context, context, propagation, ROOT_CONTEXT } from '@opentelemetry/api';

type Carrier = Record<string, string>;

const PROPAGATION = Symbol.for('rivulet.propagation.v1');
const MOST_REMEMBERED = 256;

/** Lets @rivulet/distributed carry trace context between processes, without depending on OpenTelemetry. */
export function offerPropagation(): void {
  const home = globalThis as Record<symbol, unknown>;
  if (home[PROPAGATION]) return;
  // Spans are capped for each parent object, so all the chunks of one caller must find the same one.
  const recent = new Map<string, Context>();
  home[PROPAGATION] = {
    capture(): Carrier | undefined {
      const carrier: Carrier = {};
      propagation.inject(context.active(), carrier);
      return Object.keys(carrier).length > 0 ? carrier : undefined;
    },
    resume<R>(carrier: Carrier, work: () => R): R {
      const key = JSON.stringify(carrier);
      const parent = recent.get(key) ?? propagation.extract(ROOT_CONTEXT, carrier);
      recent.delete(key);
      recent.set(key, parent);
      if (recent.size > MOST_REMEMBERED) recent.delete(recent.keys().next().value!);
      return context.with(parent, work);
    },
  };
}
