import { appendFileSync } from 'node:fs';
import { scratch } from '../support/files.js';
import { REFERENCE, median, peakMegabytes, repeat, round, show, timeCli, timeReference } from './timing.js';

const RATINGS = ['AAA', 'AA', 'A', 'A', 'BBB', 'BBB', 'BBB', 'BB', 'BB', 'B', 'B', 'CCC', 'D', 'NR'];
const DAYS = repeat(9132, (_, day) => new Date(Date.UTC(2000, 0, 1 + day)).toISOString().slice(0, 10));
const ROWS_AT_ONCE = 100_000;

/** Unsorted, with eight records for each obligor on average. */
function writeHistory(files, rows) {
  let state = 1;
  const below = (count) => Math.floor(((state = (state * 48271) % 2147483647) / 2147483647) * count);
  const path = files.write(`${rows}.csv`, 'id,date,rating\n');
  for (let written = 0; written < rows; written += ROWS_AT_ONCE) {
    appendFileSync(
      path,
      repeat(
        ROWS_AT_ONCE,
        () => `${100000 + below(rows / 8)},${DAYS[below(DAYS.length)]},${RATINGS[below(RATINGS.length)]}\n`,
      ).join(''),
    );
  }
  return path;
}

export function benchHistory() {
  const files = scratch();
  try {
    const path = writeHistory(files, 2e6);
    const runs = repeat(5, () => [timeCli('read', path), REFERENCE && timeReference('history.py', path)]);
    const ours = median(runs.map(([{ seconds }]) => seconds));
    show('2 million unsorted rows, whole process', `${round(ours)} s`);
    if (REFERENCE) {
      const rows = JSON.parse(runs[0][0].stdout).counts.flat();
      const totals = [rows.flat(), rows.map((row) => row.at(-1))]
        .map((values) => values.reduce((a, b) => a + b))
        .join(' ');
      if (totals !== runs[0][1].stdout.trim()) throw new Error(`The totals differ from the reference's: ${totals}`);
      const theirs = median(runs.map(([, { seconds }]) => seconds));
      show(
        '  the reference, with the same totals',
        `${round(theirs)} s: ${round(theirs / ours)} times as long (target 4, aim 5)`,
      );
    }
    const large = writeHistory(files, 1e7);
    const longer = median(repeat(3, () => timeCli('read', large).seconds));
    show(
      '10 million rows',
      `${round(longer)} s: ${round(longer / ours)} times as long, in ${peakMegabytes('read', large)} MB (target 1,000)`,
    );
  } finally {
    files.remove();
  }
}
