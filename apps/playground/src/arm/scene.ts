import type { Trajectory } from '@typev/otg';
import {
  Box3,
  BoxGeometry,
  BufferGeometry,
  CircleGeometry,
  DirectionalLight,
  GridHelper,
  Group,
  HemisphereLight,
  Line,
  LineBasicMaterial,
  Mesh,
  MeshBasicMaterial,
  MeshStandardMaterial,
  PerspectiveCamera,
  Scene as World,
  ShadowMaterial,
  Sphere,
  SphereGeometry,
  Vector3,
  WebGLRenderer,
} from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { html } from '../dom.js';
import { makeDraggable, type Pixels } from '../drag.js';
import { statesAlong } from '../states.js';
import { isDark, onThemeChange } from '../theme.js';
import { CUBE_SIZE, PADS, type Grip } from './errand.js';
import { linkModelOf } from './link-model.js';
import { PandaModel } from './panda-model.js';
import type { Rig } from './rig.js';
import { toolAt, type Place } from './robot.js';
import { ArmModel, disc, solid } from './shapes.js';

const COLOURS = {
  light: { line: 0x1536c2, grid: 0xc3ccd9, pad: 0x9fb4d8, shadow: 0.18 },
  dark: { line: 0x7fb0ff, grid: 0x3c424f, pad: 0x46587a, shadow: 0.4 },
};
const HANDLES = { target: 'Target of the hand', end: 'End of the line' };
const WAY_SAMPLES = 240;
const NUDGE_PIXELS = 4;
/** Degrees from the bottom to the top of a stage that is at least `ASPECT` times as wide as high. */
const FIELD_OF_VIEW = 34;
const ASPECT = 1.15;
/** Every robot is scaled and moved to fill the sphere that the Panda works in. */
const STAGE = new Sphere(new Vector3(0.28, 0.03, 0.29), 0.56);
/** The radius of the greatest payload, as a share of the arm's size. */
const PAYLOAD_RADIUS = 0.045;

type Handle = keyof typeof HANDLES;

/** What the scene shows. */
export interface Sight {
  rig: Rig;
  joints: ArrayLike<number>;
  target: Place;
  end?: Place;
  payload: number;
  grip: Grip;
  /** A line shows where it takes the tool. */
  trajectory?: Trajectory;
}

function lights(): World {
  const sun = new DirectionalLight(0xffffff, 1.9);
  sun.position.set(1, -0.6, 3);
  sun.castShadow = true;
  Object.assign(sun.shadow.camera, { left: -1, right: 1, top: 1, bottom: -1, far: 5 });
  sun.shadow.mapSize.setScalar(1024);
  sun.shadow.radius = 3;
  const sky = new HemisphereLight(0xffffff, 0x66707e, 1.5);
  sky.position.set(0, 0, 1);
  return new World().add(sun, sky);
}

/** Around a robot at its first posture, its line, and the table below that. */
function boundsOf({ robot: { end, floor, home }, arm }: Rig): Sphere {
  const places = [
    ...Array.from(arm.linkPoses(home).values(), ({ position }) => position),
    end,
    [end[0], end[1], floor],
  ];
  return new Box3()
    .setFromPoints(places.map((place) => new Vector3().fromArray(place)))
    .getBoundingSphere(new Sphere());
}

/** The arm on its table, in 3D, with handles for its places. It is drawn only when something has changed. */
export class Scene {
  private readonly renderer = new WebGLRenderer({ antialias: true, alpha: true });
  private readonly camera = new PerspectiveCamera(FIELD_OF_VIEW, 1, 0.1, 10);
  private readonly paints = {
    line: new LineBasicMaterial(),
    spot: new MeshBasicMaterial(),
    pad: new MeshStandardMaterial(),
    shadow: new ShadowMaterial({ depthWrite: false }),
  };
  private readonly grid = new GridHelper(1.8, 18, 0xffffff, 0xffffff).rotateX(Math.PI / 2).translateX(0.2);
  private readonly shadows = Object.assign(new Mesh(new CircleGeometry(1.2), this.paints.shadow), {
    receiveShadow: true,
  });
  private readonly table = new Group().add(this.shadows, this.grid);
  private readonly cube = solid(
    new BoxGeometry(CUBE_SIZE, CUBE_SIZE, CUBE_SIZE),
    new MeshStandardMaterial({ color: 0xe07400 }),
    PADS[0],
  );
  private readonly props = new Group().add(
    this.cube,
    ...PADS.map(([x, y]) => solid(disc(0.06, 0.004), this.paints.pad, [x, y, 0])),
  );
  private readonly payload = solid(new SphereGeometry(), new MeshStandardMaterial({ color: 0x12a08c }), [0, 0, 0]);
  private readonly way = new Line(new BufferGeometry(), this.paints.line);
  /** All that is placed in the robot's own metres. */
  private readonly cell = new Group().add(this.props, this.way);
  private readonly world = lights().add(this.table, this.cell);
  private readonly handles: { name: Handle; element: HTMLElement; plumb: Line; at: Vector3 }[];
  private model = new ArmModel();
  private sight?: Sight;
  private frame = 0;

  constructor(
    private readonly element: HTMLElement,
    moved: Record<Handle, (place: Place) => void>,
  ) {
    const { renderer, camera } = this;
    renderer.shadowMap.enabled = true;
    renderer.setPixelRatio(Math.min(devicePixelRatio, 2));
    element.append(renderer.domElement);
    this.handles = (['end', 'target'] as const).map((name) => this.handle(name, moved[name]));

    camera.up.set(0, 0, 1);
    camera.position.set(1.55, -1.25, 1);
    const controls = new OrbitControls(camera, renderer.domElement);
    Object.assign(controls, { enableZoom: false, enablePan: false, maxPolarAngle: Math.PI / 2 });
    controls.target.copy(STAGE.center);
    controls.update();
    controls.addEventListener('change', () => this.redraw());
    // The page must still scroll under a finger.
    renderer.domElement.style.touchAction = 'pan-y';

    onThemeChange(() => this.paint());
    this.paint();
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

  show(sight: Sight): void {
    const { rig, joints, grip, trajectory } = sight;
    const { arm, robot } = rig;
    if (rig !== this.sight?.rig) this.setUp(rig);
    this.model.place(arm.linkPoses(joints));
    if (this.model instanceof PandaModel) this.model.setFingers(grip.closure);
    const hand = arm.pose(joints);
    this.cube.position.fromArray(grip.isHeld ? hand.position : PADS[grip.pad]);
    this.cube.quaternion.fromArray(grip.isHeld ? hand.quaternion : [0, 0, 0, 1]);
    const radius = PAYLOAD_RADIUS * robot.size * Math.cbrt(Math.min(sight.payload / robot.mostPayload, 2));
    this.payload.scale.setScalar(radius);
    this.payload.visible = radius > 0;

    for (const { name, element, plumb, at } of this.handles) {
      const place = sight[name];
      element.hidden = !(plumb.visible = place !== undefined);
      if (place) this.cell.localToWorld(at.set(...place));
      plumb.position.copy(at).setZ(this.table.position.z + 0.001);
      plumb.scale.z = at.z - this.table.position.z || 1e-6;
    }
    this.way.visible = trajectory !== undefined;
    if (trajectory && trajectory !== this.sight?.trajectory) {
      const places = statesAlong(trajectory, WAY_SAMPLES).map(({ position }) => new Vector3(...toolAt(arm, position)));
      this.way.geometry.setFromPoints(places).computeBoundingSphere();
    }
    this.sight = sight;
    this.redraw();
  }

  private setUp(rig: Rig): void {
    const { file, tip, floor } = rig.robot;
    const isPanda = (this.props.visible = file === undefined);
    this.payload.removeFromParent();
    this.model.removeFromParent().dispose();
    this.model = isPanda ? new PandaModel() : linkModelOf(rig);
    // The Panda's payload is drawn above its fingers, where it does not hide the cube.
    this.payload.position.setZ(isPanda ? -0.062 : 0);
    this.model.frameOf(tip).add(this.payload);
    const { center, radius } = isPanda ? STAGE : boundsOf(rig);
    const scale = STAGE.radius / radius;
    this.cell.add(this.model).scale.setScalar(scale);
    this.cell.position.copy(STAGE.center).addScaledVector(center, -scale);
    this.table.position.setZ(this.cell.position.z + scale * floor);
  }

  /** A ring on the page, and a line from it down to the table, which tells the eye how far away it is. */
  private handle(name: Handle, moved: (place: Place) => void): Scene['handles'][number] {
    const attributes = {
      'class': `arm-target ${name}`,
      'tabindex': 0,
      'role': 'application',
      'aria-label': HANDLES[name],
    };
    const [element, at] = [html('div', attributes), new Vector3()];
    const plumb = new Line(new BufferGeometry().setFromPoints([new Vector3(), new Vector3(0, 0, 1)]), this.paints.line);
    this.world.add(plumb.add(new Mesh(new CircleGeometry(0.012, 20), this.paints.spot)));
    this.element.append(element);
    const dragged = (pixels: Pixels): void => moved(this.placeAt(pixels, at));
    makeDraggable(element, {
      at: () => this.pixelsOf(at),
      dragged,
      nudged: (right, up) => {
        const [left, top] = this.pixelsOf(at);
        dragged([left + NUDGE_PIXELS * right, top - NUDGE_PIXELS * up]);
      },
    });
    return { name, element, plumb, at };
  }

  private paint(): void {
    const { line, grid, pad, shadow } = COLOURS[isDark() ? 'dark' : 'light'];
    this.paints.line.color.set(line);
    this.paints.spot.color.set(line);
    this.paints.pad.color.set(pad);
    this.paints.shadow.opacity = shadow;
    this.grid.material.color.set(grid);
    this.redraw();
  }

  private pixelsOf(point: Vector3): Pixels {
    const { x, y } = point.clone().project(this.camera);
    return [((1 + x) / 2) * this.element.clientWidth, ((1 - y) / 2) * this.element.clientHeight];
  }

  /** The place under a pixel that is as far from the screen as a point is. */
  private placeAt([left, top]: Pixels, point: Vector3): Place {
    const depth = point.clone().project(this.camera).z;
    const { clientWidth: width, clientHeight: height } = this.element;
    const inWorld = new Vector3((2 * left) / width - 1, 1 - (2 * top) / height, depth).unproject(this.camera);
    return this.cell.worldToLocal(inWorld).toArray();
  }

  private redraw(): void {
    this.frame ||= requestAnimationFrame(() => {
      this.frame = 0;
      this.renderer.render(this.world, this.camera);
      for (const { element, at } of this.handles) element.style.translate = `${this.pixelsOf(at).join('px ')}px`;
    });
  }
}
