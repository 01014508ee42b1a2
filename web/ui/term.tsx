import { useState } from 'preact/hooks';

const MEANINGS = {
  PD: 'probability of default: the chance that an obligor in a grade defaults within one period',
  cohort: 'the obligors that hold a grade when a period starts, followed to its end',
  obligor: 'a borrower or issuer that has a rating',
  ρ: 'rho, the asset correlation: the share of the variance in creditworthiness that comes from the shared cycle',
  Z: 'the credit cycle as one number, in standard deviations: below 0 is a downturn, above 0 a boom',
  probit: 'a probability restated as a position on the bell curve: 50% is 0, and 2.3% is −2',
  MSE: 'mean squared error: the average square of the gap between a fitted PD and the true one',
  LGD: 'loss given default: the share of an exposure that is lost if the obligor defaults',
  'log loss': 'how surprised a model is by the moves that happened, per rating; lower is better',
  RMSE: 'root mean squared error: the typical gap between predicted and observed PD',
} as const;

/** A word that explains itself where it stands, on a click or from the keyboard. */
export function Term({ of, children }: { of: keyof typeof MEANINGS; children?: string }) {
  const [open, setOpen] = useState(false);
  return (
    <>
      <button
        type="button"
        class="term"
        title={MEANINGS[of]}
        aria-expanded={open}
        onClick={() => setOpen(!open)}
        onKeyDown={({ key }) => key === 'Escape' && setOpen(false)}
      >
        {children ?? of}
      </button>
      <span aria-live="polite">{open && <span class="meaning"> ({MEANINGS[of]})</span>}</span>
    </>
  );
}
