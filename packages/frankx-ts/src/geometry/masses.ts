// Rounded figures from robots/fer/inertials.yaml and robots/fr3/inertials.yaml of franka_description (Apache-2.0).
import type { Inertial } from '@typev/arm';
import type { ModelName } from '../model.js';
import { checkChoice } from '../validate.js';

/** Links 1 to 7, each in its own frame: the mass, its centre, and xx, xy, xz, yy, yz, zz of the inertia about that. */
export const LINK_MASSES = {
  panda: [
    [2.7907, 0.00033, -0.02204, -0.04762, 0.01565, 0.00001, -0.00004, 0.0144, -0.00248, 0.005],
    [2.542, 0.00038, -0.09211, 0.01908, 0.01662, 0.00003, 0.00001, 0.00463, 0.00356, 0.01545],
    [2.2513, 0.05152, 0.01696, -0.02971, 0.00632, 0.00097, 0.00293, 0.00866, 0.00093, 0.00658],
    [2.2037, -0.05113, 0.05825, 0.01698, 0.00785, -0.0034, 0.00159, 0.0065, -0.00181, 0.01003],
    [2.2855, -0.00005, 0.0373, -0.0928, 0.02297, -0.00001, -0.00002, 0.02095, 0.00382, 0.00431],
    [1.353, 0.06572, -0.00371, 0.00153, 0.00088, -0.00021, -0.00012, 0.00278, 0.00001, 0.00287],
    [0.35973, 0.00089, -0.00044, 0.05491, 0.0002, 0, 0, 0.00019, 0, 0.00018],
  ],
  fr3: [
    [2.92747, 0, -0.01813, -0.0386, 0.02393, 0.00001, -0.00011, 0.02248, -0.002, 0.00635],
    [2.93554, 0.00318, -0.07432, 0.00881, 0.04194, 0.0002, 0.00408, 0.02515, -0.00423, 0.0617],
    [2.2449, 0.0407, -0.00482, -0.02897, 0.0241, 0.0024, -0.00286, 0.01974, -0.0021, 0.01904],
    [2.6156, -0.04591, 0.06305, -0.00852, 0.03453, 0.01323, 0.01015, 0.02888, -0.00098, 0.04125],
    [2.32712, -0.0016, 0.02925, -0.0973, 0.05161, -0.00572, -0.00357, 0.04788, 0.01067, 0.01642],
    [1.81704, 0.05971, -0.04103, -0.01017, 0.00541, 0.00619, 0.00142, 0.01406, -0.00131, 0.01608],
    [0.62714, 0.00452, 0.00863, -0.01616, 0.00021, -0.00002, 0.00005, 0.00018, 0.00009, 0.00006],
  ],
};

/** In Nm, of both robots. */
export const TORQUE_LIMITS = [87, 87, 87, 87, 12, 12, 12];
/** 90% of those. The rest is for their controller and for changes of speed. */
export const MAX_TORQUE = [78.3, 78.3, 78.3, 78.3, 10.8, 10.8, 10.8];
/** The share of that torque which a motion may always add to gravity's, so that an overloaded arm still moves. */
export const LEAST_ROOM = 0.05;

/** The fields of the robot's state that tell of its end effector and its load. */
export const EQUIPMENT = ['F_T_EE', 'm_ee', 'F_x_Cee', 'I_ee', 'm_load', 'F_x_Cload', 'I_load'] as const;
export type Equipment = Readonly<Record<(typeof EQUIPMENT)[number], Float64Array>>;

/** `setLoad` takes any nine numbers for an inertia, and an `Arm` only those that can be one. */
function inertial(mass: number, centerOfMass: ArrayLike<number>, given: ArrayLike<number>): Inertial {
  const inertia = Array.from(given, (x, k) => (k % 4 ? (x + given[(3 * k) % 8]) / 2 : Math.abs(x)));
  return { mass, centerOfMass, inertia };
}

/** Those of links 1 to 7 as Franka publishes them, each in its own frame, for an `Arm` of `@typev/arm`. */
export function linkMasses(model: ModelName): Inertial[] {
  return LINK_MASSES[checkChoice<ModelName>('model', model, ['panda', 'fr3'])].map(
    ([mass, x, y, z, xx, xy, xz, yy, yz, zz]) => inertial(mass, [x, y, z], [xx, xy, xz, xy, yy, yz, xz, yz, zz]),
  );
}

/** Those of the links, the end effector and the load, as `frankaArm` takes them. */
export function massesOf(model: ModelName, { m_ee, F_x_Cee, I_ee, m_load, F_x_Cload, I_load }: Equipment): Inertial[] {
  return [...linkMasses(model), inertial(m_ee[0], F_x_Cee, I_ee), inertial(m_load[0], F_x_Cload, I_load)];
}
