// When each chart is drawn.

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

/** Draws soon, in place of any drawing that still waits. An update, unlike a first drawing, can be postponed. */
export function scheduleDrawing(canvas: HTMLCanvasElement, isUpdate: boolean, draw: () => void): void {
  (isUpdate && !inSight.has(canvas) ? postpone : enqueue)(canvas, draw);
}

/** Keeps track of whether a canvas is in sight, until the function that this returns is called. */
export function watchCanvas(canvas: HTMLCanvasElement): () => void {
  watcher.observe(canvas);
  return () => {
    waiting.delete(canvas);
    postponed.delete(canvas);
    watcher.unobserve(canvas);
  };
}
