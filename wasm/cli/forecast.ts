import type { Bands, Forecast, Grid } from '../api/index.js';
import { complete, readStudy, type Context, type Output } from './context.js';
import { openFiles } from './files.js';
import { bandsOf } from './models.js';
import { percentTable } from './tables.js';

function forecastText({ grades, scenarios }: Omit<Forecast, 'failures'>, bands: Bands[]): string {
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
        return grids.flatMap(([title, grid]) =>
          grid ? [percentTable(`${name}, ${model}: ${title}`, periods, live, grid)] : [],
        );
      }),
    )
    .join('\n\n');
}

export async function forecast(context: Context): Promise<Output> {
  const { call, engine, noted, progress } = context;
  const { study, macro, options } = await readStudy(context);
  const data = noted(await engine.readScenarios(openFiles(call.scenarios), call.read));
  const { scenarios } = noted(engine.alignScenarios(data, macro, study, call.study));
  const forecast = complete(noted(engine.forecast(study, scenarios, options, call.bands ? undefined : progress)));
  const bands = call.bands
    ? await bandsOf(context, study, scenarios, options, Object.keys(forecast.scenarios[0]?.models ?? {}))
    : [];
  const bandsByModel = Object.fromEntries(bands.map(({ model, level, scenarios }) => [model, { level, scenarios }]));
  return {
    json: call.bands ? { ...forecast, bands: bandsByModel } : forecast,
    text: () => forecastText(forecast, bands),
  };
}
