import { paper, type Marker, type Style } from './palette';
import type { Series } from './plot';

export const listed = (series: Series[]): Series[] => series.filter(({ unlisted }) => !unlisted);

const MARKERS: Record<Marker, string> = {
  circle: 'M10 6a4 4 0 1 0 8 0a4 4 0 1 0-8 0z',
  rect: 'M10 2h8v8h-8z',
  triangle: 'M14 1l5 9h-10z',
  rectRot: 'M14 1l5 5l-5 5l-5-5z',
  crossRot: 'M10 2l8 8m0-8l-8 8',
  rectRounded: 'M12 2h4q2 0 2 2v4q0 2-2 2h-4q-2 0-2-2v-4q0-2 2-2z',
};

/** A series' sample in a box of 28 by 12, for the page's legends and for those of downloaded pictures. */
export function sampleOf({ kind = 'line', color, dash = [], marker = 'circle', hollow }: Style & Partial<Series>): {
  path: string;
  fill: string;
  dash: number[];
  width: number;
} {
  if (kind === 'line') return { path: 'M0 6h28', fill: 'transparent', dash, width: 2.5 };
  return {
    path: kind === 'points' ? MARKERS[marker] : 'M6 1h16v10h-16z',
    fill: hollow ? paper() : color,
    dash: [],
    width: 1.5,
  };
}

export function Swatch({ of }: { of: Style & Partial<Series> }) {
  const { path, fill, dash, width } = sampleOf(of);
  return (
    <svg class="swatch" viewBox="0 0 28 12" aria-hidden="true">
      <path d={path} fill={fill} stroke={of.color} stroke-width={width} stroke-dasharray={dash.join(' ')} />
    </svg>
  );
}

export function Legend({ series }: { series: Series[] }) {
  return (
    <ul class="legend">
      {listed(series).map((one, index) => (
        <li key={index}>
          <Swatch of={one} /> {one.label}
        </li>
      ))}
    </ul>
  );
}
