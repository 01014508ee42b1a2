import { coreOptions } from '../module.js';
import type { Study } from '../types/data.js';
import type { Portfolio, PortfolioReport, ReverseStress } from '../types/losses.js';
import type { FitOptions } from '../types/models.js';
import type { Scenario } from '../types/scenarios.js';
import { Scenarios } from './scenarios.js';

/** The part of `Engine` that carries PDs through to losses. */
export class Losses extends Scenarios {
  /** The grade mix over time, and expected credit loss. */
  portfolio(study: Study, scenarios: Scenario[], portfolio: Portfolio, options: FitOptions = {}): PortfolioReport {
    return this.call('portfolio', { study, scenarios, portfolio, options: coreOptions(options) });
  }

  /** How far from `baseline` toward `scenario` the portfolio's cumulative PD reaches `target`. */
  reverseStress(
    study: Study,
    request: { baseline: Scenario; scenario: Scenario; portfolio: Portfolio; target: number },
    options: FitOptions = {},
  ): ReverseStress {
    return this.call('reverseStress', { ...request, study, options: coreOptions(options) });
  }
}
