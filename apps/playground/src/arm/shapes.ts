import type { Pose } from '@typev/arm/core';
import {
  CapsuleGeometry,
  CylinderGeometry,
  Group,
  Mesh,
  MeshStandardMaterial,
  Vector3,
  type BufferGeometry,
  type Material,
} from 'three';
import type { Place } from './robot.js';

export const SHELL = new MeshStandardMaterial({ color: 0xf4f5f7, roughness: 0.45 });
export const DARK = new MeshStandardMaterial({ color: 0x3a414c, roughness: 0.6 });
const UP = new Vector3(0, 1, 0);

export function solid(geometry: BufferGeometry, material: Material, place: Place): Mesh {
  const mesh = new Mesh(geometry, material);
  mesh.position.set(...place);
  mesh.castShadow = true;
  return mesh;
}

/** A cylinder about the z axis. */
export const disc = (radius: number, height: number, topRadius = radius): BufferGeometry =>
  new CylinderGeometry(topRadius, radius, height, 32).rotateX(Math.PI / 2);

/** Lays a shape that is made along y from one place to another. */
export function spanning(from: Place, to: Place, shape: (length: number) => BufferGeometry, material: Material): Mesh {
  const along = new Vector3(...to).sub(new Vector3(...from));
  const mesh = solid(shape(along.length()), material, from);
  mesh.position.addScaledVector(along, 0.5);
  mesh.quaternion.setFromUnitVectors(UP, along.normalize());
  return mesh;
}

export const tube = (from: Place, to: Place, radius: number): Mesh =>
  spanning(from, to, (length) => new CapsuleGeometry(radius, length, 6, 20), SHELL);

/** The shapes of a robot, each in the frame of its link. */
export class ArmModel extends Group {
  private readonly frames = new Map<string, Group>();

  frameOf(link: string): Group {
    let frame = this.frames.get(link);
    if (!frame) {
      frame = Object.assign(new Group(), { matrixAutoUpdate: false });
      this.add(frame).frames.set(link, frame);
    }
    return frame;
  }

  place(poses: ReadonlyMap<string, Pose>): void {
    for (const [link, { matrix }] of poses) this.frames.get(link)?.matrix.fromArray(matrix);
  }

  override dispose(): void {
    this.traverse((part) => part instanceof Mesh && part.geometry.dispose());
  }
}
