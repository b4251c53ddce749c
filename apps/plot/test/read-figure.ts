import { plan } from '@typev/otg';
import { plotMotion } from '../src/index.js';

export type Point = [number, number];

export const namesFor = (dofs: number) => Array.from({ length: dofs }, (_, dof) => `a${dof}`);

export const drawMove = (problem, options = {}) =>
  plotMotion({ trajectory: plan(problem), names: namesFor(problem.currentPosition.length) }, options);

/** The attributes of each element that starts like this. */
export function elements(svg: string, start: string): Record<string, string>[] {
  return [...svg.matchAll(new RegExp(`<${start}[^>]*>`, 'g'))].map(([tag]) =>
    Object.fromEntries([...tag.matchAll(/([\w-]+)="([^"]*)"/g)].map(([, key, value]) => [key, value])),
  );
}

export const texts = (svg: string) =>
  [...svg.matchAll(/<text[^>]*>(.*?)<\/text>/g)].map(([, text]) => text.replace(/<[^>]*>/g, ''));

/** The contents of each group of this class, which must hold no other group. */
export const groups = (svg: string, name: string) => svg.match(new RegExp(`<g class="${name}".*?</g>`, 'gs')) ?? [];

export const sizeOf = (svg: string) => ['width', 'height'].map((side) => Number(elements(svg, 'svg')[0][side]));

/** The runs of a path's `d`, as points on it. */
export function runsOf(d = ''): Point[][] {
  const runs: Point[][] = [];
  for (const [, command, rest] of d.matchAll(/([MLHVCv])([^MLHVCv]*)/g)) {
    const numbers = rest.split(/[ ,]/).map(Number);
    if (command === 'M') runs.push([]);
    const run = runs.at(-1)!;
    const pen = run.at(-1)!;
    if (command === 'H') run.push([numbers[0], pen[1]]);
    else if (command === 'V') run.push([pen[0], numbers[0]]);
    else if (command === 'v') run.push([pen[0], pen[1] + numbers[0]]);
    else if (command !== 'C') run.push(numbers as Point);
    else {
      const at = (t: number, side: number) =>
        (1 - t) ** 3 * pen[side] +
        3 * t * (1 - t) * ((1 - t) * numbers[side] + t * numbers[2 + side]) +
        t ** 3 * numbers[4 + side];
      for (let step = 1; step <= 16; step++) run.push([at(step / 16, 0), at(step / 16, 1)]);
    }
  }
  return runs;
}

/** Each panel as a reader sees it. `valueAt` goes by the labels of its scale. */
export function panelsOf(svg: string) {
  return groups(svg, 'panel').map((panel) => {
    const frame = elements(panel, 'rect class="time-area"')[0];
    const [x, y, width, height, end] = ['x', 'y', 'width', 'height', 'data-end'].map((key) => Number(frame[key]));
    const { class: kind, d } = elements(panel, 'path').at(-1)!;
    const timeAt = (pixel: number) => ((pixel - x) / width) * end;
    const [scale] = groups(panel, 'scale');
    const ticks = elements(scale, 'text').map((tick, index) => ({
      y: Number(tick.y) - 4,
      value: Number(texts(scale)[index].replaceAll('−', '-')),
      isLimit: 'font-weight' in tick,
    }));
    const valueAt = (pixel: number) =>
      ticks[0].value + ((pixel - ticks[0].y) * (ticks[1].value - ticks[0].value)) / (ticks[1].y - ticks[0].y);
    const linesOf = (name: string) =>
      runsOf(elements(panel, `path class="${name}"`)[0]?.d).map(([[from, level], [to]]) => ({ from, to, level }));
    return {
      kind,
      frame: { x, y, width, height, end },
      texts: texts(panel),
      curve: runsOf(d).flat(),
      limits: linesOf('limit'),
      reached: linesOf('at-limit'),
      limitLabels: ticks.filter(({ isLimit }) => isLimit).map(({ value }) => value),
      timeAt,
      valueAt,
    };
  });
}

/** How many pixels any curve reaches into a grey area. */
export function deepestIntrusion(svg: string): number {
  const areas = elements(svg, 'path class="beyond"').flatMap(({ d }) => runsOf(d.replaceAll('Z', '')));
  let deepest = 0;
  for (const [x, y] of panelsOf(svg).flatMap(({ curve }) => curve)) {
    for (const [[from, level], [to], [, edge]] of areas) {
      if (y < Math.min(level, edge) || y > Math.max(level, edge)) continue;
      deepest = Math.max(deepest, Math.min(x - from, to - x, Math.abs(y - level)));
    }
  }
  return deepest;
}
