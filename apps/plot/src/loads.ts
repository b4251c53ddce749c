import type { Limit } from '@typev/otg';
import { COLOUR } from './colours.js';
import type { Motion } from './motion.js';
import { Panel } from './panels/panel.js';
import { timesWithinSegments } from './path/samples.js';
import { sampledCurve } from './pieces.js';
import { NO_LIMIT } from './quantities.js';

/** Makes the panels of what a motion asks of an arm, from samples. */
export class LoadPanels {
  private readonly times: Float64Array;
  /** By axis. */
  private readonly torques: Float64Array[] = [];

  constructor(
    private readonly motion: Motion,
    private readonly end: number,
  ) {
    const { trajectory, torques, toolSpeed } = motion;
    this.times = (torques ?? toolSpeed) ? timesWithinSegments(trajectory) : new Float64Array();
    this.times.forEach((time, index) =>
      torques?.at(time).forEach((value, dof) => ((this.torques[dof] ??= this.times.slice())[index] = value)),
    );
  }

  /** One panel, or none if the motion has no torques. */
  torque(dof: number): Panel[] {
    const { torques, units } = this.motion;
    const [name, unit] = units?.[dof] === 'm' ? ['force', 'N'] : ['torque', 'Nm'];
    return torques ? [this.panel('torque', name, unit, this.torques[dof], torques.limits(dof))] : [];
  }

  /** The same for the tool's speed. That it is never below 0 needs no line. */
  toolSpeed(): Panel[] {
    const { toolSpeed } = this.motion;
    if (!toolSpeed) return [];
    const limits = toolSpeed.limits.map((limit) => ({ ...limit, min: -Infinity }));
    return [
      this.panel(
        'tool-speed',
        'tool speed',
        'm/s',
        this.times.map((time) => toolSpeed.at(time)),
        limits,
      ),
    ];
  }

  private panel(kind: string, name: string, unit: string, values: Float64Array, limits: readonly Limit[]): Panel {
    const curve = sampledCurve(this.times, values, this.end);
    return new Panel({ kind, name, unit, colour: COLOUR.load, curve, limits, unlimited: [NO_LIMIT] });
  }
}
