import { writeCsv } from '@rivulet/formats';

const NAMES = ['Ada', 'Zoë', 'Chidi', 'Mei', 'Søren', "O'Neil, Pat", 'Ana "Nina" Díaz'];
const CITIES = ['Lagos', 'Kraków', 'São Paulo', 'Osaka', 'Leeds'];

function* customers(count: number): Generator<Record<string, string>> {
  for (let n = 1; n <= count; n++) {
    yield {
      id: `c${n}`,
      name: NAMES[n % NAMES.length]!,
      city: CITIES[n % CITIES.length]!,
      email: `customer${n}@example.com`,
    };
  }
}

/** Writes the same customers each time. */
export async function generate(path: string, count: number, signal?: AbortSignal): Promise<void> {
  await writeCsv(path, customers(count), { overwrite: true, signal });
}
