import { DEFAULTS, pick, sameValue, settings, update, type Settings } from '../../state/settings';
import { WORLD } from '../../state/simulation';

const PAPER = pick(DEFAULTS, ...WORLD, 'trueRho', 'simulationRho', 'competitors');
const BELKIN = { ...PAPER, truthMatrix: 'belkin', trueRho: 0.03 } as const;

export const PRESETS: { name: string; settings: Partial<Settings> }[] = [
  { name: "The paper's set-up", settings: PAPER },
  { name: 'ρ known', settings: { ...PAPER, simulationRho: 'true' } },
  { name: 'ρ wrong: 0.2 for 0.03', settings: { ...BELKIN, simulationRho: 0.2 } },
  { name: 'Grades respond at different rates', settings: { ...BELKIN, bestRate: 0.4, worstRate: 1.8 } },
  {
    name: '1,000 obligors drawn: empty cells',
    settings: { ...BELKIN, obligors: 1000, competitors: [...PAPER.competitors, 'macro-ml'] },
  },
];

/** The position of the preset that these settings are; -1 if none. */
export const currentPreset = (chosen: Settings): number =>
  PRESETS.findIndex((preset) =>
    Object.entries(preset.settings).every(([name, value]) => sameValue(chosen[name as keyof Settings], value)),
  );

export function Presets() {
  return (
    <fieldset>
      <legend>Presets</legend>
      <div class="presets">
        {PRESETS.map((preset, index) => (
          <button
            key={preset.name}
            type="button"
            aria-pressed={index === currentPreset(settings.value)}
            onClick={() => update(preset.settings)}
          >
            {preset.name}
          </button>
        ))}
      </div>
    </fieldset>
  );
}
