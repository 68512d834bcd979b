import { readFile, writeFile } from 'node:fs/promises';
import { parseArgs } from 'node:util';
import type { Report, Settings } from '../case.js';
import { measureInChild } from '../measure/in-child.js';
import { describeMachine } from '../report/machine.js';
import { renderReport } from '../report/markdown.js';
import { replaceSection } from '../report/sections.js';
import type { Verdict } from '../report/targets.js';
import { caseModule, findCases, selectCases } from './catalog.js';

const PAGE = new URL('../../../docs/benchmarks.md', import.meta.url);

/** Runs `bench [suite or case…] [--write] [--quick]`. */
export async function runCommand(args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({
    args: args.filter((arg) => arg !== '--'),
    allowPositionals: true,
    options: { write: { type: 'boolean' }, quick: { type: 'boolean' } },
  });
  const { write = false, quick = false } = values;
  if (write && quick) throw new Error('--quick measures nothing worth keeping: drop it to --write.');

  const ids = selectCases(await findCases(), positionals);
  if (write) await requireMarkers(ids);
  console.log(quick ? 'Quick run: the figures and verdicts mean nothing.' : describeMachine());

  const verdicts: Verdict[] = [];
  for (const id of ids) {
    console.log(`\n## ${id}\n`);
    const report = await measureInChild<Settings, Report>(caseModule(id), { quick, write });
    const text = renderReport(report);
    console.log(text);
    verdicts.push(...report.verdicts);
    if (write) await writeSection(id, `${text}\n\n${describeMachine()}`);
  }
  console.log(`\n${verdicts.filter(({ met }) => met).length} of ${verdicts.length} targets met.`);
}

/** Fails before minutes are spent on figures that have no place on the page. */
async function requireMarkers(ids: string[]): Promise<void> {
  const page = await readFile(PAGE, 'utf8');
  for (const id of ids) replaceSection(page, id, '');
}

async function writeSection(id: string, text: string): Promise<void> {
  await writeFile(PAGE, replaceSection(await readFile(PAGE, 'utf8'), id, text));
}
