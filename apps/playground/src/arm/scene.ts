import type { Trajectory } from '@typev/otg';
import {
  BoxGeometry,
  BufferGeometry,
  CircleGeometry,
  Color,
  DirectionalLight,
  GridHelper,
  HemisphereLight,
  Line,
  LineBasicMaterial,
  Mesh,
  MeshStandardMaterial,
  PerspectiveCamera,
  Scene as World,
  ShadowMaterial,
  Vector3,
  WebGLRenderer,
} from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { html } from '../dom.js';
import { makeDraggable, type Pixels } from '../drag.js';
import { statesAlong } from '../states.js';
import { ArmModel, disc, solid } from './arm-model.js';
import type { Grip } from './errand.js';
import { CUBE_SIZE, kinematics, PADS, type Place } from './tasks.js';

const BLUE = 0x1536c2;
const WAY_SAMPLES = 240;
const NUDGE_PIXELS = 4;
/** Degrees from the bottom to the top of a stage that is at least `ASPECT` times as wide as high. */
const FIELD_OF_VIEW = 34;
const ASPECT = 1.15;

const lineMaterial = (): LineBasicMaterial => new LineBasicMaterial({ color: BLUE });

function table(): World {
  const sun = new DirectionalLight(0xffffff, 1.9);
  sun.position.set(1, -0.6, 3);
  sun.castShadow = true;
  Object.assign(sun.shadow.camera, { left: -1, right: 1, top: 1, bottom: -1, far: 5 });
  sun.shadow.mapSize.setScalar(1024);
  sun.shadow.radius = 3;
  const sky = new HemisphereLight(0xffffff, 0x66707e, 1.5);
  sky.position.set(0, 0, 1);
  const shadows = new Mesh(new CircleGeometry(1.2), new ShadowMaterial({ opacity: 0.18, depthWrite: false }));
  shadows.receiveShadow = true;
  const grid = new GridHelper(1.8, 18, 0xc3ccd9, 0xc3ccd9).rotateX(Math.PI / 2).translateX(0.2);
  const padMaterial = new MeshStandardMaterial({ color: 0x9fb4d8 });
  const pads = PADS.map(([x, y]) => solid(disc(0.06, 0.004), padMaterial, [x, y, 0]));
  const world = new World().add(sun, sky, shadows, grid, ...pads);
  world.background = new Color(0xe6ebf2);
  return world;
}

function wayOfHand(trajectory: Trajectory): Vector3[] {
  return statesAlong(trajectory, WAY_SAMPLES).map(
    ({ position }) => new Vector3(...kinematics.forward(position).position),
  );
}

/** What the scene shows. */
export interface Sight {
  target: Place;
  joints: ArrayLike<number>;
  grip: Grip;
  /** A line shows where it takes the hand. */
  trajectory?: Trajectory;
}

/** The arm on its table, in 3D, with a handle for its target. It is drawn only when something has changed. */
export class Scene {
  private readonly renderer = new WebGLRenderer({ antialias: true });
  private readonly camera = new PerspectiveCamera(FIELD_OF_VIEW, 1, 0.1, 10);
  private readonly arm = new ArmModel();
  private readonly cube = solid(
    new BoxGeometry(CUBE_SIZE, CUBE_SIZE, CUBE_SIZE),
    new MeshStandardMaterial({ color: 0xe07400 }),
    PADS[0],
  );
  private readonly way = new Line(new BufferGeometry(), lineMaterial());
  /** From the target down to the table, which tells the eye how far away it is. */
  private readonly plumb = new Line(
    new BufferGeometry().setFromPoints([new Vector3(), new Vector3(0, 0, 1)]),
    lineMaterial(),
  );
  private readonly world = table().add(this.arm, this.cube, this.way, this.plumb);
  private readonly handle = html('div', {
    'class': 'arm-target',
    'tabindex': 0,
    'role': 'application',
    'aria-label': 'Target of the hand',
  });
  private readonly target = new Vector3();
  private trajectory?: Trajectory;
  private frame = 0;

  constructor(
    private readonly element: HTMLElement,
    moved: (place: Place) => void,
  ) {
    const { renderer, camera } = this;
    renderer.shadowMap.enabled = true;
    renderer.setPixelRatio(Math.min(devicePixelRatio, 2));
    element.append(renderer.domElement, this.handle);
    this.plumb.add(new Mesh(new CircleGeometry(0.012, 20), new MeshStandardMaterial({ color: BLUE })));

    camera.up.set(0, 0, 1);
    camera.position.set(1.55, -1.25, 1);
    const controls = new OrbitControls(camera, renderer.domElement);
    Object.assign(controls, { enableZoom: false, enablePan: false, maxPolarAngle: Math.PI / 2 });
    controls.target.set(0.28, 0.03, 0.29);
    controls.update();
    controls.addEventListener('change', () => this.redraw());
    // The page must still scroll under a finger.
    renderer.domElement.style.touchAction = 'pan-y';

    const dragged = (pixels: Pixels): void => moved(this.placeAt(pixels));
    makeDraggable(this.handle, {
      at: () => this.targetPixels(),
      dragged,
      nudged: (right, up) => {
        const [left, top] = this.targetPixels();
        dragged([left + NUDGE_PIXELS * right, top - NUDGE_PIXELS * up]);
      },
    });
    this.resize();
  }

  resize(): void {
    const { clientWidth: width, clientHeight: height } = this.element;
    if (width === 0) return;
    this.renderer.setSize(width, height);
    Object.assign(this.camera, {
      aspect: width / height,
      zoom: Math.min(1, width / height / ASPECT),
    }).updateProjectionMatrix();
    this.redraw();
  }

  show({ target, joints, grip, trajectory }: Sight): void {
    this.arm.setJoints(joints, grip.closure);
    const hand = kinematics.forward(joints);
    this.cube.position.fromArray(grip.pad === undefined ? hand.position : PADS[grip.pad]);
    this.cube.quaternion.fromArray(grip.pad === undefined ? hand.quaternion : [0, 0, 0, 1]);
    this.target.set(...target);
    this.plumb.position.copy(this.target).setZ(0.001);
    this.plumb.scale.z = this.target.z;
    if (trajectory && trajectory !== this.trajectory)
      this.way.geometry.setFromPoints(wayOfHand(trajectory)).computeBoundingSphere();
    this.trajectory = trajectory;
    this.redraw();
  }

  private targetPixels(): Pixels {
    const { x, y } = this.target.clone().project(this.camera);
    return [((1 + x) / 2) * this.element.clientWidth, ((1 - y) / 2) * this.element.clientHeight];
  }

  /** The place under a pixel that is as far from the screen as the target is. */
  private placeAt([left, top]: Pixels): Place {
    const depth = this.target.clone().project(this.camera).z;
    const { clientWidth: width, clientHeight: height } = this.element;
    return new Vector3((2 * left) / width - 1, 1 - (2 * top) / height, depth).unproject(this.camera).toArray();
  }

  private redraw(): void {
    this.frame ||= requestAnimationFrame(() => {
      this.frame = 0;
      this.renderer.render(this.world, this.camera);
      const [left, top] = this.targetPixels();
      this.handle.style.translate = `${left}px ${top}px`;
    });
  }
}
