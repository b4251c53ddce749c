import { BoxGeometry, Group } from 'three';
import { CUBE_SIZE } from './errand.js';
import type { Place } from './robot.js';
import { ArmModel, DARK, disc, SHELL, solid, tube } from './shapes.js';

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

/** A Panda of simple shapes, with its hand. Only the frames are the real robot's. */
export class PandaModel extends ArmModel {
  private readonly fingers = [-1, 1].map(() =>
    solid(new BoxGeometry(0.02, FINGER.thickness, 0.05), DARK, [0, 0, 0.089]),
  );

  constructor() {
    super();
    this.add(solid(disc(0.11, 0.016), DARK, [0, 0, 0.008]), solid(disc(0.095, 0.12, 0.06), SHELL, [0, 0, 0.076]));
    LINKS.forEach(({ radius, ring, points }, link) =>
      this.frameOf(`link${link + 1}`).add(
        solid(disc(radius + 0.005, 0.014), DARK, [0, 0, ring]),
        ...points.slice(1).map((point, index) => tube(points[index], point, radius)),
      ),
    );
    const hand = new Group().add(solid(new BoxGeometry(0.055, 0.19, 0.058), SHELL, [0, 0, 0.036]), ...this.fingers);
    hand.rotation.z = -Math.PI / 4;
    this.frameOf('link8').add(hand);
  }

  /** At a `closure` of 1 the fingers hold the cube. */
  setFingers(closure: number): void {
    const gap = FINGER.open + closure * (CUBE_SIZE / 2 - FINGER.open) + FINGER.thickness / 2;
    this.fingers.forEach((finger, side) => (finger.position.y = side ? gap : -gap));
  }
}
