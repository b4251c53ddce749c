// Writes every SVG of docs/images. After a build: node scripts/draw-images.js
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));

/** The plots are no built package, so they are bundled here with the planners whose trajectories they recognise. */
async function importSources() {
  const contents = ['otg', 'waypoints', 'arm', 'plot'].map((name) => `export * from '@typev/${name}';`).join('');
  const options = {
    bundle: true,
    platform: 'node',
    write: false,
    format: 'esm',
    tsconfig: join(root, 'tsconfig.json'),
  };
  const [{ text }] = buildSync({ stdin: { contents, resolveDir: root }, ...options }).outputFiles;
  return import(`data:text/javascript,${encodeURIComponent(text)}`);
}

const {
  axisLimits,
  drawPath,
  drawSpeedKey,
  plan,
  planPath,
  planToolPath,
  planWaypoints,
  plotMotion,
  Pose,
  readUrdf,
  Trajectory,
} = await importSources();

const svg = (width, height, description, content) =>
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" height="${height}" ` +
  `role="img" aria-label="${description}" font-family="Helvetica, Arial, sans-serif" font-size="12" fill="#1f2328">` +
  `<rect width="${width}" height="${height}" fill="#fff"/>${content}</svg>\n`;

/** The figure of `typev plan`, run in examples/data with `input` on its standard input. */
function fromCommand(args, input) {
  const folder = mkdtempSync(join(tmpdir(), 'typev-images-'));
  const command = [
    join(root, 'dist/cli.js'),
    'plan',
    ...args.split(' '),
    '--plot',
    '-',
    '--output',
    join(folder, 'summary.txt'),
    '--quiet',
  ];
  try {
    return execFileSync(process.execPath, command, { cwd: join(root, 'examples/data'), input, encoding: 'utf8' });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The same points under each planner. */
function planners() {
  const POINTS = [
    [0, 0],
    [0.2, 1],
    [1.2, 1],
    [1.3, 0.3],
    [2, 0.5],
  ];
  const LIMITS = { maxVelocity: 2, maxAcceleration: 3, maxJerk: 30 };
  const TOLERANCE = 0.06;
  /** In pixels, and pixels per unit. */
  const [PANEL_WIDTH, HEIGHT, SCALE] = [290, 230, 115];
  const SAMPLES = 80;

  const moves = POINTS.slice(1).map((targetPosition, k) =>
    plan({ currentPosition: POINTS[k], targetPosition, ...LIMITS, synchronization: 'phase' }),
  );
  const free = planWaypoints({
    currentPosition: POINTS[0],
    intermediatePositions: POINTS.slice(1, -1),
    targetPosition: POINTS.at(-1),
    ...LIMITS,
  });
  const PANELS = [
    { title: 'plan', remark: 'one move to each point', motions: moves },
    { title: 'planWaypoints', remark: 'through the points, free between', motions: [free] },
    {
      title: 'planPath',
      remark: 'within a tolerance of the lines',
      motions: [planPath({ points: POINTS, tolerance: TOLERANCE, ...LIMITS })],
      tolerance: TOLERANCE,
    },
  ];

  const pixels = ([x, y]) => [30 + SCALE * x, HEIGHT - 22 - SCALE * y].map((value) => value.toFixed(1));
  const line = (points, style) =>
    `<polyline points="${points.map(pixels).join(' ')}" fill="none" ` +
    `stroke-linejoin="round" stroke-linecap="round" ${style}/>`;
  const dot = ([x, y]) => `<circle cx="${x}" cy="${y}" r="3"/>`;

  function panel({ title, remark, motions, tolerance }, index) {
    const duration = motions.reduce((sum, motion) => sum + motion.duration, 0);
    const count = SAMPLES / motions.length;
    const curve = motions.flatMap((motion) =>
      Array.from({ length: count + 1 }, (_, k) => motion.at((motion.duration * k) / count).position),
    );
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

  return svg(
    PANELS.length * PANEL_WIDTH,
    HEIGHT,
    'The same five points under plan, planWaypoints and planPath',
    PANELS.map(panel).join(''),
  );
}

/** The README's first picture: a path with corners and an arc. */
function corridor() {
  const points = [
    [0, 0],
    [22, 62],
    [62, 62],
    [78, 8],
    [122, 8],
    { position: [176, 8], via: [149, 64] },
    [222, 0],
    [206, 44],
    [252, 62],
  ];
  const path = { points, tolerance: 5, maxSpeed: 250, maxAcceleration: 1200, maxJerk: 15_000 };
  const trajectory = planPath(path);
  const pixelsPerUnit = 3.1;
  const toPixels = ([x, y]) => [40 + pixelsPerUnit * x, 226 - pixelsPerUnit * y];
  const { markup, topSpeed } = drawPath(path, trajectory, { toPixels, pixelsPerUnit });
  const dot = ([x, y]) =>
    `<circle cx="${x.toFixed(1)}" cy="${y.toFixed(1)}" r="3" fill="#fff" stroke="#1f2328" stroke-width="1.3"/>`;
  return svg(
    860,
    300,
    'A motion that stays in the corridor round a path, coloured by its speed',
    [
      markup,
      ...points.map((point) => dot(toPixels(point.position ?? point))),
      `<text x="24" y="272" font-size="14" font-weight="bold">${trajectory.duration.toFixed(2)} s, ` +
        `never more than ${path.tolerance} mm from the path</text>`,
      `<text x="24" y="289" fill="#59636e">The limits on speed, acceleration and jerk hold at every instant.</text>`,
      drawSpeedKey(topSpeed, 686, 264, 'mm'),
    ].join(''),
  );
}

/** The seam of examples/weld-seam.js from above, with the torch every 0.2 s, and its feed. */
function seam() {
  const urdf = readFileSync(join(root, 'examples/data/six-axes.urdf'), 'utf8');
  const arm = readUrdf(urdf, { tool: [0, 0, 0.15], payload: { mass: 3 } });
  const torch = (position) => Pose.fromEuler(position, 0, (5 / 6) * Math.PI, 0);
  const motion = planToolPath(arm, {
    start: arm.inverse(torch([0.5, -0.05, 0.1]), { seed: [0, 0.6, 1.4, 0, 1.1, 0] }),
    poses: [
      [0.8, -0.05, 0.1],
      { position: [0.8, 0.05, 0.1], via: [0.85, 0, 0.1], turnsWithArc: true },
      [0.5, 0.05, 0.1],
    ],
    tolerance: { translation: 1e-4, rotation: 0.05 },
    maxToolSpeed: 0.1,
    maxAcceleration: 30,
    maxJerk: 1500,
  });
  const timesOf = (count) => Array.from({ length: count + 1 }, (_, k) => (motion.duration * k) / count);
  const poseAt = (time) => arm.pose(motion.at(time).position);
  const line = (points, style) =>
    `<polyline points="${points.flat().map((value) => value.toFixed(1))}" fill="none" ${style}/>`;
  const text = (x, y, content, style = '') => `<text x="${x}" y="${y}" ${style}>${content}</text>`;
  const above = ([x, y]) => [60 + 900 * (x - 0.5), 135 - 900 * y];
  const chart = (time, speed) => [500 + 42 * time, 200 - 1300 * speed];
  const body = (pose) => [pose, pose.multiply(Pose.fromTranslation([0, 0, -0.03]))].map(({ position }) => position);
  const [grey, blue, bold] = ['stroke="#d0d7de"', 'stroke="#1536c2"', 'font-size="14" font-weight="bold"'];
  return svg(
    860,
    245,
    'A seam of two lines and a half circle, and the steady feed along it',
    [
      text(24, 28, 'The seam from above, within 0.1 mm', bold),
      text(24, 46, 'The tilted torch is drawn every 0.2 s.'),
      line(
        timesOf(200).map((time) => above(poseAt(time).position)),
        'stroke="#dbe2fa" stroke-width="9"',
      ),
      ...timesOf(38)
        .map(poseAt)
        .map(body)
        .flatMap(([tip, end]) => {
          const [x, y] = above(tip).map((value) => value.toFixed(1));
          return [
            line([above(tip), above(end)], `${blue} stroke-width="1.5"`),
            `<circle cx="${x}" cy="${y}" r="2.2"/>`,
          ];
        }),
      text(464, 28, 'Its feed, in mm/s', bold),
      ...[0, 50, 100].flatMap((speed) => [
        line([chart(0, speed / 1e3), chart(motion.duration, speed / 1e3)], grey),
        text(492, chart(0, speed / 1e3)[1] + 4, speed, 'text-anchor="end"'),
      ]),
      ...motion.pointTimes.flatMap((time) => [
        line([chart(time, 0), chart(time, 0.11)], grey),
        text(chart(time, 0)[0].toFixed(1), 218, `${time.toFixed(1)} s`, 'text-anchor="middle"'),
      ]),
      text(chart(3.8, 0)[0], 140, 'the arc', 'text-anchor="middle" dy="30"'),
      line(
        timesOf(500).map((time) => chart(time, motion.loads.toolSpeedAt(time))),
        `${blue} stroke-width="2"`,
      ),
    ].join(''),
  );
}

const MOVE = { currentPosition: [0], targetPosition: 10, maxVelocity: 2, maxAcceleration: 2, maxJerk: 4 };

/** The tutorial's move without and with its jerk limit. A rest before and after shows the jumps at both ends. */
function jerk() {
  const maxJerk = [Infinity, MOVE.maxJerk];
  const moves = maxJerk.map((limit) => plan({ ...MOVE, maxJerk: limit }));
  const rest = (position, duration) => ({ duration, position, velocity: 0, acceleration: 0, jerk: 0 });
  const trajectory = Trajectory.fromSegments(
    moves.map((move) => [rest(0, 0.5), ...move.segments(0), rest(MOVE.targetPosition, 7 - move.duration)]),
  );
  trajectory.setLimits([{ from: 0, axes: moves.map((_, dof) => axisLimits({ ...MOVE, maxJerk }, dof, 2)) }]);
  const names = ['Without a jerk limit', 'With a jerk limit'].map(
    (name, dof) => `${name}: ${moves[dof].duration.toFixed(1)} s`,
  );
  const options = { width: 860, height: 330, quantities: ['velocity', 'acceleration'], title: 'The same move' };
  return plotMotion({ trajectory, names }, options);
}

const CONTOUR = 'x,y\n0,0\n50,0\n50,25\n30,25\n30,55\n10,45\n0,15\n';

const IMAGES = {
  planners,
  corridor,
  seam,
  jerk,
  'first-move': () => plotMotion({ trajectory: plan(MOVE), names: ['x'] }, { height: 540 }),
  'motion': () => fromCommand('two-axes.yaml'),
  'seven-axes': () => fromCommand('seven-axes.json'),
  'path': () => fromCommand('--tolerance 2 --max-speed 130 --max-acceleration 800 --max-jerk 12000', CONTOUR),
};

for (const [name, draw] of Object.entries(IMAGES)) writeFileSync(join(root, 'docs/images', `${name}.svg`), draw());
