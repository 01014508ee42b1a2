import { Chart } from 'chart.js';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { chartConfig } from './config';
import type { Plot } from './plot';

/** Charts that wait to be drawn. Each gets a task of its own, those in sight first, so that the page stays responsive. */
const waiting = new Map<HTMLCanvasElement, () => void>();
/** Updates out of sight. They wait until changes pause or they come into sight, and leave the cores to the engine. */
const postponed = new Map<HTMLCanvasElement, () => void>();
const PAUSE_MS = 400;
let pause: ReturnType<typeof setTimeout> | undefined;
const inSight = new WeakSet<Element>();
const watcher = new IntersectionObserver((entries) => {
  for (const { target, isIntersecting } of entries) inSight[isIntersecting ? 'add' : 'delete'](target);
  resume((canvas) => inSight.has(canvas));
});
/** Leads from one chart to the next, since browsers slow down a chain of timers. */
const channel = new MessageChannel();

function drawNext(): void {
  const entries = [...waiting];
  const [canvas, draw] = entries.find(([one]) => inSight.has(one)) ?? entries[0] ?? [];
  if (!canvas || !draw) return;
  waiting.delete(canvas);
  if (waiting.size > 0) channel.port2.postMessage(null);
  draw();
}
channel.port1.onmessage = drawNext;

function enqueue(canvas: HTMLCanvasElement, draw: () => void): void {
  // An update in sight answers a click or a slider, so it does not even wait for the next task.
  if (waiting.size === 0 && inSight.has(canvas)) queueMicrotask(drawNext);
  else if (waiting.size === 0) setTimeout(drawNext);
  postponed.delete(canvas);
  waiting.set(canvas, draw);
}

function postpone(canvas: HTMLCanvasElement, draw: () => void): void {
  waiting.delete(canvas);
  postponed.set(canvas, draw);
  clearTimeout(pause);
  pause = setTimeout(() => resume(), PAUSE_MS);
}

function resume(isDue: (canvas: HTMLCanvasElement) => boolean = () => true): void {
  for (const [canvas, draw] of postponed) if (isDue(canvas)) enqueue(canvas, draw);
}

addEventListener('beforeprint', () => {
  resume();
  while (waiting.size > 0) drawNext();
});

/** The first chart takes three times as long as later ones, so one is drawn unseen while the engine starts. */
export function warmUpCharts(): void {
  const series = (['line', 'points'] as const).map((kind) => ({ label: '', kind, color: '#000000', values: [0, 0.1] }));
  const config = chartConfig({ x: { title: 'Year', categories: ['2000', '2001'] }, y: { title: 'PD' }, series }, false);
  new Chart(document.createElement('canvas'), {
    ...config,
    options: { ...config.options, responsive: false },
  }).destroy();
}

export function PlotCanvas({ plot, title, small }: { plot: Plot; title: string; small: boolean }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  // Formats are functions, which JSON leaves out; none changes without its axis's title.
  const content = JSON.stringify(plot);
  useLayoutEffect(() => {
    const element = canvas.current;
    if (!element) return;
    const schedule = Chart.getChart(element) && !inSight.has(element) ? postpone : enqueue;
    schedule(element, () => {
      const config = chartConfig(plot, small);
      const chart = Chart.getChart(element);
      if (chart) Object.assign(chart, { data: config.data, options: config.options }).update();
      else new Chart(element, config);
      element.dispatchEvent(new Event('drawn', { bubbles: true }));
    });
  }, [content]);
  useLayoutEffect(() => {
    const element = canvas.current;
    if (!element) return;
    watcher.observe(element);
    return () => {
      waiting.delete(element);
      postponed.delete(element);
      watcher.unobserve(element);
      Chart.getChart(element)?.destroy();
    };
  }, []);
  return (
    <div class={small ? 'canvas small' : 'canvas'}>
      <canvas ref={canvas} role="img" aria-label={title} />
    </div>
  );
}
