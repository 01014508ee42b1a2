// Loan books that the tests and the benchmark share.

export const BOOK_GRADES = ['AAA', 'AA', 'A', 'BBB', 'BB', 'B', 'CCC-C'];
const REPAYMENTS = ['bullet', 'linear', 'annuity'];

/** CSV with the plain headings: lognormal exposures, and terms of up to `years`. Some rates are 0. */
export function loanBook(loans, { grades = BOOK_GRADES, years = 30, seed = 1 } = {}) {
  let state = seed;
  const uniform = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const oneOf = (items) => items[Math.floor(uniform() * items.length)];
  const rows = Array.from({ length: loans }, (_, k) => {
    const normal = Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
    const figures = [
      Math.exp(11 + normal).toFixed(2),
      (0.1 + 0.7 * uniform()).toFixed(2),
      Math.max(0, 0.1 * uniform() - 0.005).toFixed(4),
      (0.05 + (years - 0.05) * uniform()).toFixed(2),
    ];
    return `L${k + 1},${oneOf(grades)},${figures.join()},${oneOf(REPAYMENTS)}\n`;
  });
  return `id,rating,exposure,lgd,rate,maturity,repayment\n${rows.join('')}`;
}
