import { Pose, type Inertial } from '@typev/arm';
import { InvalidArgumentError, type Command } from 'commander';
import { cleanName, PLAIN_NUMBER } from '../input/entry.js';
import type { TorqueValue } from './options.js';

/** Where each of a tensor's nine entries is in a list of 3, 6 or 9 numbers. */
const TENSOR_LAYOUTS: Record<number, number[] | undefined> = {
  3: [0, -1, -1, -1, 1, -1, -1, -1, 2],
  6: [0, 1, 2, 1, 3, 4, 2, 4, 5],
  9: [0, 1, 2, 3, 4, 5, 6, 7, 8],
};

export function numbersThat(holds: (values: number[]) => boolean, expected: string): (text: string) => number[] {
  return (text) => {
    const values = text.split(',').map((word) => (PLAIN_NUMBER.test(word.trim()) ? Number(word) : NaN));
    if (values.every(Number.isFinite) && holds(values)) return values;
    throw new InvalidArgumentError(`It must be ${expected}.`);
  };
}

function payload(text: string): Inertial {
  const [mass, x = 0, y = 0, z = 0, ...tensor] = numbersThat(
    (values) => values[0] >= 0 && [1, 4, 7, 10, 13].includes(values.length),
    'a mass in kg, from 0 up; then, if known, X,Y,Z of its centre in m; then 3, 6 or 9 numbers of its inertia',
  )(text);
  const inertia = TENSOR_LAYOUTS[tensor.length]?.map((at) => tensor[at] ?? 0);
  if (inertia && Math.min(inertia[0], inertia[4], inertia[8]) < 0)
    throw new InvalidArgumentError('Its ixx, iyy and izz must be 0 or more; six numbers are ixx,ixy,ixz,iyy,iyz,izz.');
  return { mass, centerOfMass: [x, y, z], inertia };
}

function tool(text: string): Pose {
  const [x, y, z, roll = 0, pitch = 0, yaw = 0] = numbersThat(
    ({ length }) => length === 3 || length === 6,
    'X,Y,Z in m, or X,Y,Z,ROLL,PITCH,YAW in m and rad',
  )(text);
  return Pose.fromEuler([x, y, z], yaw, pitch, roll);
}

function torques(text: string, earlier: TorqueValue[][] = []): TorqueValue[][] {
  const list = text.split(',').map((word) => {
    const isShare = word.trim().endsWith('%');
    const [value] = numbersThat(
      ([number]) => number > 0 && (!isShare || number <= 100),
      'a number above 0 or a share up to 100%, such as 80%; or one of these for each axis, with commas',
    )(word.replace(/%\s*$/, ''));
    return { value: isShare ? value / 100 : value, isShare };
  });
  return [...earlier, list];
}

function toolSpeed(text: string, earlier = Infinity): number {
  const [speed] = numbersThat(([first, ...more]) => first > 0 && !more.length, 'a number above 0, in m/s')(text);
  return Math.min(speed, earlier);
}

function locks(text: string, earlier: Record<string, number> = {}): Record<string, number> {
  const position = numbersThat(() => true, 'a list such as elbow=1.2,wrist=0');
  const pairs = text.split(',').map((pair) => pair.split(/=(.*)/));
  return { ...earlier, ...Object.fromEntries(pairs.map(([name, at = '']) => [cleanName(name), position(at)[0]])) };
}

/** The flags that fill `ArmFlags`. */
export function addArmFlags(command: Command): Command {
  return command
    .optionsGroup('The arm of a URDF, in kg, m, rad and s:')
    .option(
      '--payload <mass[,x,y,z[,inertia]]>',
      "what the tip carries; the motion then keeps the files' limits on effort",
      payload,
    )
    .option(
      '--max-torque <list>',
      "a number, or a share of the files' effort such as 80%; or one for each axis",
      torques,
    )
    .option('--max-tool-speed <m/s>', 'a limit on the speed of the tool', toolSpeed)
    .option('--ignore-efforts', "neither keep nor check the files' limits on effort")
    .option('--tip <link>', 'the link that carries the tool and the payload, if there are several ends')
    .option('--tool <x,y,z[,roll,pitch,yaw]>', "the tool's frame in the tip's", tool)
    .option(
      '--gravity <x,y,z>',
      'in the axes of the root link (default: 0,0,-9.81)',
      numbersThat(({ length }) => length === 3, 'X,Y,Z in m/s², such as 0,0,-9.81'),
    )
    .option(
      '--rotor-inertia <list>',
      'as the joint feels it: one number, or one for each axis',
      numbersThat((values) => values.every((value) => value >= 0), 'a number from 0 up, or one for each axis'),
    )
    .option('--friction', "add the URDF's damping and friction to the torques")
    .option('--locked-at <joint=position,...>', 'where the joints stay that are not planned (default: 0)', locks);
}
