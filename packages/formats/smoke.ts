import { readCsv, readYaml, writeCsv } from '@rivulet/formats';

export default async function smoke(): Promise<void> {
  const chunks: Uint8Array[] = [];
  const output = new WritableStream<Uint8Array>({ write: (bytes) => void chunks.push(bytes) });
  await writeCsv(output, [{ name: 'Zoë, Jr', age: 7 }], { encoding: 'windows-1252' });
  const found: unknown[] = [];
  for await (const { name, age } of readCsv(chunks, { columns: { age: 'integer' } })) found.push(name, age);
  for await (const document of readYaml(['a: 1'])) found.push(document);
  if (JSON.stringify(found) !== '["Zoë, Jr",7,{"a":1}]') throw new Error('Wrong rows');
}
