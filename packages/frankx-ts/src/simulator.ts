/**
 * A simulated Franka arm and gripper, which speak the robot's protocol.
 *
 * Import it from `typev/frankx-ts/simulator`, or from `@typev/frankx-ts/simulator` with the single package.
 *
 * @module frankx-ts/simulator
 */
export { runRetreatDemo, type RetreatDemoOptions } from './retreat-demo.js';
export type { CycleReport } from './sim/arm-server.js';
export { startSimulator, type PacketKind, type Simulator, type SimulatorOptions } from './sim/simulator.js';
export type { SurfaceOptions } from './sim/surface.js';
