import type { Bands, Grid, TermStructure } from '../api/index.js';
import { complete, type Context, type Output } from './context.js';
import { bandsOf } from './models.js';
import { readOutlook, scenariosOf } from './outlook.js';
import { percentTable } from './tables.js';

function forecastText({ grades, scenarios, yearly }: Omit<TermStructure, 'failures'>, bands: Bands[]): string {
  const live = grades.slice(0, -1);
  return scenarios
    .flatMap(({ name, periods, models }, s) =>
      Object.entries(models).flatMap(([model, path]) => {
        const band = bands.find((one) => one.model === model)?.scenarios[s]?.cumulativePd;
        const grids: [string, Grid | undefined][] = [
          ['PD in each period', path.pd],
          ['cumulative PD', path.cumulativePd],
          ['cumulative PD, low end of the 90% band', band?.low],
          ['cumulative PD, high end of the 90% band', band?.high],
        ];
        const tables = grids.flatMap(([title, grid]) =>
          grid ? [percentTable(`${name}, ${model}: ${title}`, periods, live, grid.slice(0, periods.length))] : [],
        );
        const years = yearly.find((one) => one.name === name);
        const byYear = years?.models[model]?.pd;
        return byYear
          ? [...tables, percentTable(`${name}, ${model}: PD in each year`, years.periods, live, byYear)]
          : tables;
      }),
    )
    .join('\n\n');
}

export async function forecast(context: Context): Promise<Output> {
  const { call, engine, noted, progress } = context;
  const outlook = await readOutlook(context);
  const { study, options } = outlook;
  const scenarios = await scenariosOf(context, outlook, engine.periodsFor(study, options));
  const forecast = complete(noted(engine.termStructure(study, scenarios, options, call.bands ? undefined : progress)));
  const bands = call.bands
    ? bandsOf(context, study, scenarios, options, Object.keys(forecast.scenarios[0]?.models ?? {}))
    : [];
  const bandsByModel = Object.fromEntries(bands.map(({ model, level, scenarios }) => [model, { level, scenarios }]));
  return {
    json: call.bands ? { ...forecast, bands: bandsByModel } : forecast,
    text: () => forecastText(forecast, bands),
  };
}
