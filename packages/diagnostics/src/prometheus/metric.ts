import type { Aggregator } from 'prom-client';

export interface Sample {
  metricName?: string;
  labels: Record<string, string | number>;
  value: number;
}

export interface Definition {
  name: string;
  help: string;
  type: 'counter' | 'gauge' | 'histogram';
  /** How `node:cluster` workers' values combine. Default: `'sum'`. */
  aggregator?: Aggregator;
  samples(): Iterable<Sample>;
}

type Reading = Required<Omit<Definition, 'samples'>> & { values: Sample[] };

/** What a prom-client registry asks of a metric, answered from totals that are kept elsewhere. */
export class Metric {
  /** An OpenMetrics registry rewrites this to drop `_total`. */
  name: string;
  readonly help: string;
  readonly type: Definition['type'];
  readonly aggregator: Aggregator;
  readonly definition: Definition;
  #atReset: Map<string, number> | undefined;

  constructor(definition: Definition) {
    this.name = definition.name;
    this.help = definition.help;
    this.type = definition.type;
    this.aggregator = definition.aggregator ?? 'sum';
    this.definition = definition;
  }

  async get(): Promise<Reading> {
    const { name, help, type, aggregator } = this;
    const values = [...this.definition.samples()];
    if (this.#atReset) for (const sample of values) sample.value -= this.#atReset.get(keyOf(sample)) ?? 0;
    return { name, help, type, aggregator, values };
  }

  /** For `registry.resetMetrics()`. Gauges describe the present, so they have nothing to forget. */
  reset(): void {
    if (this.type === 'gauge') return;
    this.#atReset = new Map([...this.definition.samples()].map((sample) => [keyOf(sample), sample.value]));
  }
}

function keyOf({ metricName, labels }: Sample): string {
  return JSON.stringify([metricName, labels]);
}
