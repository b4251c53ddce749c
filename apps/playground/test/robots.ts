// Made-up robots of many kinds, as URDFs.

interface Part {
  name: string;
  /** By default the link of the part before. A part's link is named after it. */
  on?: string;
  type?: string;
  at?: number[];
  axis?: string;
  range?: number[];
  limit?: string;
  mass?: number;
  more?: string;
}

function urdf(parts: Part[], scale = 1): string {
  const elements = parts.map((part, index) => {
    const { name, type = 'revolute', at = [0, 0, 0], axis = '0 0 1', range = [-2.6, 2.6], mass, more = '' } = part;
    const { on = parts[index - 1]?.name, limit = `velocity="2" effort="${(200 * scale ** 4) / (index + 1)}"` } = part;
    const inertial = mass ? `<inertial><mass value="${mass * scale ** 3}"/></inertial>` : '';
    return `<link name="${name}_link">${inertial}</link>
      <joint name="${name}" type="${type}"><parent link="${on ?? 'base'}_link"/><child link="${name}_link"/>
      <origin xyz="${at.map((value) => value * scale).join(' ')}"/><axis xyz="${axis}"/>
      <limit lower="${range[0]}" upper="${range[1]}" ${limit}/>${more}</joint>`;
  });
  return `<robot name="made_up"><link name="base_link"/>\n${elements.join('\n')}\n</robot>`;
}

const Y = '0 1 0';
const up = (height: number) => [0, 0, height];
const fixed = (name: string, at: number[], on?: string): Part => ({ name, type: 'fixed', at, ...(on && { on }) });
const slide = (name: string, axis: string, range: number[], at = up(0)): Part => {
  return { name, type: 'prismatic', axis, range, at, mass: 4, limit: 'velocity="0.8" effort="400"' };
};

const SIX: Part[] = [
  { name: 'waist', at: up(0.15), mass: 5 },
  { name: 'shoulder', at: up(0.12), axis: Y, mass: 6 },
  { name: 'elbow', at: up(0.45), axis: Y, mass: 4 },
  { name: 'roll', at: up(0.15), type: 'continuous', mass: 2 },
  { name: 'pitch', at: up(0.25), axis: Y, mass: 1 },
  { name: 'spin', at: up(0.08), type: 'continuous', mass: 0.5 },
];
const finger = (name: string, side: number, more = ''): Part[] => [
  { ...slide(name, `0 ${side} 0`, [0, 0.03], [0, 0.02 * side, 0.05]), on: 'spin', mass: 0.05, more },
  fixed(`${name}_pad`, up(0.06)),
];
const tool = fixed('flange', up(0.06));
const side = (name: string, y: number): Part[] =>
  [...SIX.slice(1), tool].map((part, index) => ({
    ...part,
    name: `${name}_${part.name}`,
    ...(index === 0 && { on: 'waist', at: [0, y, 0.3] }),
  }));

/** Each with the link that should be taken for its tool, and the number of joints that move that. */
export const ROBOTS: Record<string, [text: string, tip: string, dofs: number]> = {
  'three joints': [urdf([...SIX.slice(0, 3), fixed('hand', up(0.4))]), 'hand_link', 3],
  'planar': [
    urdf([{ name: 'a' }, { name: 'b', at: [0.4, 0, 0] }, { name: 'c', at: [0.3, 0, 0] }, fixed('pen', [0.1, 0, 0])]),
    'pen_link',
    3,
  ],
  'gantry': [
    urdf([
      slide('x', '1 0 0', [0, 1.2], up(0.7)),
      slide('y', Y, [-0.4, 0.4]),
      slide('z', '0 0 -1', [0, 0.5]),
      fixed('nozzle', up(-0.1)),
    ]),
    'nozzle_link',
    3,
  ],
  'scara': [
    urdf([
      { name: 'inner', at: up(0.35), mass: 4 },
      { name: 'outer', at: [0.3, 0, 0.06], mass: 3 },
      slide('quill', '0 0 -1', [0, 0.25], [0.25, 0, -0.05]),
      { name: 'turn', type: 'continuous', at: up(-0.05), mass: 0.2 },
    ]),
    'turn_link',
    4,
  ],
  'tiny': [urdf([...SIX.filter(({ name }) => name !== 'roll'), tool], 0.03), 'flange_link', 5],
  'huge': [urdf([...SIX, tool], 12), 'flange_link', 6],
  'gripper': [
    urdf([
      ...SIX,
      ...finger('left', 1),
      ...finger('right', -1, '<mimic joint="left"/>'),
      fixed('tcp', up(0.1), 'spin'),
    ]),
    'tcp_link',
    6,
  ],
  'two arms': [urdf([SIX[0], ...side('left', 0.25), ...side('right', -0.25)]), 'left_flange_link', 6],
  'on a rail': [
    urdf([slide('rail', Y, [-0.6, 0.6]), ...SIX.slice(0, 2), { name: 'twist', at: up(0.1) }, ...SIX.slice(2), tool]),
    'flange_link',
    8,
  ],
  'bare': [
    urdf([...SIX, tool].map((part) => ({ ...part, mass: 0, limit: 'velocity="0" effort="0"' }))),
    'flange_link',
    6,
  ],
};
