import { expect, test } from 'vitest';
import { replaceSection } from '../src/report/sections.js';
import { samePeakHeap, targetsFor, tenfoldTime } from '../src/report/targets.js';

const page = 'intro\n<!-- a/b -->\nold\n<!-- /a/b -->\n<!-- a/bc -->\nkept\n<!-- /a/bc -->\n';

test('writing a case changes its section only, however often', () => {
  const written = replaceSection(page, 'a/b', 'new');
  expect(written).toBe(page.replace('old', '\nnew\n'));
  expect(replaceSection(written, 'a/b', 'new')).toBe(written);
});

test('a case without markers is told which to add', () => {
  expect(() => replaceSection(page, 'a/x', '')).toThrow('<!-- a/x --> and <!-- /a/x -->');
});

test('a time target is met up to its bound and missed past it', () => {
  const timing = (ms) => ({ ms, spread: 0 });
  const ours = targetsFor({ floor: timing(2), ours: timing(3), tie: timing(3), peer: timing(15) }, 'ours');
  expect(ours.within(1.5, 'floor')).toMatchObject({ measured: '1.50x', met: true });
  expect(ours.within(1.49, 'floor').met).toBe(false);
  expect(ours.atLeast(5, 'peer')).toMatchObject({ measured: '5.00x', met: true });
  expect(ours.atLeast(5.01, 'peer').met).toBe(false);
  expect(ours.aheadOf('peer').met).toBe(true);
  expect(ours.aheadOf('tie').met).toBe(false);
});

test('growth of a byte per item, or worse than linear time, misses its target', () => {
  expect(samePeakHeap('', 300_000, 310_000).met).toBe(true);
  expect(samePeakHeap('', 1e6, 1e7).met).toBe(false);
  expect(tenfoldTime('', 1, 10).met).toBe(true);
  expect(tenfoldTime('', 1, 13).met).toBe(false);
});
