import {
  BoxGeometry,
  CapsuleGeometry,
  CylinderGeometry,
  Group,
  Mesh,
  MeshStandardMaterial,
  Vector3,
  type BufferGeometry,
  type Material,
} from 'three';
import { CUBE_SIZE, kinematics, type Place } from './tasks.js';

const SHELL = new MeshStandardMaterial({ color: 0xf4f5f7, roughness: 0.45 });
const DARK = new MeshStandardMaterial({ color: 0x2b3038, roughness: 0.6 });
const UP = new Vector3(0, 1, 0);

/** Each link is a bent tube through these points of its own frame, with a dark ring where it meets the one before. */
const LINKS: { radius: number; ring: number; points: Place[] }[] = [
  {
    radius: 0.056,
    ring: -0.19,
    points: [
      [0, 0, -0.17],
      [0, 0, -0.12],
      [0, -0.045, 0],
    ],
  },
  {
    radius: 0.056,
    ring: 0,
    points: [
      [0, 0, 0.045],
      [0, -0.12, 0],
      [0, -0.18, 0],
    ],
  },
  {
    radius: 0.052,
    ring: -0.125,
    points: [
      [0, 0, -0.12],
      [0, 0, -0.08],
      [0.0825, 0.042, 0],
    ],
  },
  {
    radius: 0.052,
    ring: 0,
    points: [
      [0, 0, 0.042],
      [-0.0825, 0.08, 0],
      [-0.0825, 0.115, 0],
    ],
  },
  {
    radius: 0.049,
    ring: -0.26,
    points: [
      [0, 0, -0.25],
      [0, 0, -0.21],
      [0, 0.06, -0.11],
      [0, 0.06, 0],
    ],
  },
  {
    radius: 0.044,
    ring: -0.025,
    points: [
      [0, 0, 0.005],
      [0.088, 0, 0],
      [0.088, 0.03, 0],
    ],
  },
  {
    radius: 0.04,
    ring: 0.06,
    points: [
      [0, 0, 0.03],
      [0, 0, 0.075],
    ],
  },
];
const FINGER = { thickness: 0.014, open: 0.04 };

export function solid(geometry: BufferGeometry, material: Material, place: Place): Mesh {
  const mesh = new Mesh(geometry, material);
  mesh.position.set(...place);
  mesh.castShadow = true;
  return mesh;
}

/** A cylinder about the z axis. */
export const disc = (radius: number, height: number, topRadius = radius): BufferGeometry =>
  new CylinderGeometry(topRadius, radius, height, 32).rotateX(Math.PI / 2);

function tube(from: Place, to: Place, radius: number): Mesh {
  const along = new Vector3(...to).sub(new Vector3(...from));
  const mesh = solid(new CapsuleGeometry(radius, along.length(), 6, 20), SHELL, from);
  mesh.position.addScaledVector(along, 0.5);
  mesh.quaternion.setFromUnitVectors(UP, along.normalize());
  return mesh;
}

/** A Panda of simple shapes, with its hand. Only the frames are the real robot's. */
export class ArmModel extends Group {
  /** Links 1 to 7, and the flange. */
  private readonly frames: Group[];
  private readonly fingers = [-1, 1].map(() =>
    solid(new BoxGeometry(0.02, FINGER.thickness, 0.05), DARK, [0, 0, 0.089]),
  );

  constructor() {
    super();
    const links = LINKS.map(({ radius, ring, points }) =>
      new Group().add(
        solid(disc(radius + 0.005, 0.014), DARK, [0, 0, ring]),
        ...points.slice(1).map((point, index) => tube(points[index], point, radius)),
      ),
    );
    const hand = new Group().add(solid(new BoxGeometry(0.055, 0.19, 0.058), SHELL, [0, 0, 0.036]), ...this.fingers);
    hand.rotation.z = -Math.PI / 4;
    this.frames = [...links, new Group().add(hand)];
    for (const frame of this.frames) frame.matrixAutoUpdate = false;
    this.add(
      solid(disc(0.11, 0.016), DARK, [0, 0, 0.008]),
      solid(disc(0.095, 0.12, 0.06), SHELL, [0, 0, 0.076]),
      ...this.frames,
    );
  }

  /** At a `closure` of 1 the fingers hold the cube. */
  setJoints(joints: ArrayLike<number>, closure: number): void {
    kinematics.linkPoses(joints).forEach(({ matrix }, link) => this.frames[link].matrix.fromArray(matrix));
    const gap = FINGER.open + closure * (CUBE_SIZE / 2 - FINGER.open) + FINGER.thickness / 2;
    this.fingers.forEach((finger, side) => (finger.position.y = side ? gap : -gap));
  }
}
