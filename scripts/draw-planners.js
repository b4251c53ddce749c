// Draws the same points under each planner. After a build: node scripts/draw-planners.js > docs/images/planners.svg
import { plan, planPath, planWaypoints } from 'typev';

const POINTS = [[0, 0], [0.2, 1], [1.2, 1], [1.3, 0.3], [2, 0.5]];
const LIMITS = { maxVelocity: 2, maxAcceleration: 3, maxJerk: 30 };
const TOLERANCE = 0.06;
/** In pixels, and pixels per unit. */
const [PANEL_WIDTH, HEIGHT, SCALE] = [290, 230, 115];
const SAMPLES = 80;

const moves = POINTS.slice(1).map((targetPosition, k) => plan({ currentPosition: POINTS[k], targetPosition, ...LIMITS, synchronization: 'phase' }));
const free = planWaypoints({ currentPosition: POINTS[0], intermediatePositions: POINTS.slice(1, -1), targetPosition: POINTS.at(-1), ...LIMITS });
const PANELS = [
  { title: 'plan', remark: 'one move to each point', motions: moves },
  { title: 'planWaypoints', remark: 'through the points, free between', motions: [free] },
  { title: 'planPath', remark: 'within a tolerance of the lines', motions: [planPath({ points: POINTS, tolerance: TOLERANCE, ...LIMITS })], tolerance: TOLERANCE },
];

const pixels = ([x, y]) => [30 + SCALE * x, HEIGHT - 22 - SCALE * y].map((value) => value.toFixed(1));
const line = (points, style) => `<polyline points="${points.map(pixels).join(' ')}" fill="none" stroke-linejoin="round" stroke-linecap="round" ${style}/>`;
const dot = ([x, y]) => `<circle cx="${x}" cy="${y}" r="3"/>`;

function panel({ title, remark, motions, tolerance }, index) {
  const duration = motions.reduce((sum, motion) => sum + motion.duration, 0);
  const count = SAMPLES / motions.length;
  const curve = motions.flatMap((motion) => Array.from({ length: count + 1 }, (_, k) => motion.at((motion.duration * k) / count).position));
  return [
    `<g transform="translate(${index * PANEL_WIDTH})">`,
    `<text x="22" y="22" font-size="14"><tspan font-weight="bold">${title}</tspan>: ${duration.toFixed(2)} s</text>`,
    `<text x="22" y="40">${remark}</text>`,
    tolerance ? line(POINTS, `stroke="#dbe2fa" stroke-width="${(2 * tolerance * SCALE).toFixed(1)}"`) : '',
    line(POINTS, 'stroke="#8c959f" stroke-dasharray="3 4"'),
    line(curve, 'stroke="#1536c2" stroke-width="2"'),
    ...POINTS.map(pixels).map(dot),
    '</g>',
  ].join('');
}

const width = PANELS.length * PANEL_WIDTH;
console.log(
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${HEIGHT}" width="${width}" height="${HEIGHT}" role="img" ` +
    'aria-label="The same five points under plan, planWaypoints and planPath" font-family="Helvetica, Arial, sans-serif" font-size="12" fill="#1f2328">' +
    `<rect width="${width}" height="${HEIGHT}" fill="#fff"/>${PANELS.map(panel).join('')}</svg>`,
);
