import { Hump } from '@typev/profiles';
import { A0, A1, PAIRS, TIME, V0, V1, VARIABLES, type Rows } from './rows.js';
import type { Side } from './side.js';

/**
 * The conditions under which an axis can go far enough in one direction, with first and second derivatives.
 *
 * The farthest motion starts and ends on a ramp of rising acceleration. Extend both ramps to zero acceleration, and
 * with ρ = 1 / jMax it becomes a motion of duration S = T + ρ(a0 − a1) from velocity u0 = v0 − ρa0²/2 to
 * u1 = v1 − ρa1²/2. Its displacement H(u0, u1, S) is the lesser of two smooth functions, one that ignores the
 * velocity limit and one that cruises on it. Each makes a row, so the kink between them never disturbs Newton's method.
 */
export class ReachRows {
  v0 = NaN;
  a0 = NaN;
  time = NaN;
  v1 = NaN;
  a1 = NaN;
  displacement = NaN;

  private readonly hump = new Hump();
  private u0 = NaN;
  private u1 = NaN;
  private span = NaN;
  /** What the two extensions add to H, less the displacement wanted. */
  private offset = NaN;
  // H of the current row, and its derivatives by u0, u1 and S.
  private h = NaN;
  private h0 = NaN;
  private h1 = NaN;
  private hS = NaN;
  // Sums over this side's rows, each times the row's multiplier: of 1, of h0 and h1, and of H's second derivatives.
  private sum = NaN;
  private sum0 = NaN;
  private sum1 = NaN;
  private sum00 = NaN;
  private sum01 = NaN;
  private sum11 = NaN;
  private sum0S = NaN;
  private sum1S = NaN;
  private sumSS = NaN;

  /** Appends the rows for one side of the cell whose variables are in the public fields. */
  write(side: Side, rows: Rows, cell: number): void {
    const { v0, a0, v1, a1 } = this;
    const { sign, ramp } = side;
    const row = rows.next++;
    rows.gradient[row * VARIABLES + TIME] = 1;
    if (side.instant) {
      const needed = sign * this.displacement > 0 ? (sign * this.displacement) / side.speed : 0;
      rows.value[row] = this.time - needed;
      return;
    }

    // S > 0: there is time for the change of acceleration.
    rows.value[row] = this.span = this.time + sign * ramp * (a0 - a1);
    rows.gradient[row * VARIABLES + A0] = sign * ramp;
    rows.gradient[row * VARIABLES + A1] = -sign * ramp;

    this.u0 = sign * v0 - 0.5 * ramp * a0 * a0;
    this.u1 = sign * v1 - 0.5 * ramp * a1 * a1;
    const cubes = a0 * a0 * a0 - a1 * a1 * a1;
    this.offset = ramp * (v1 * a1 - v0 * a0) + sign * ((ramp * ramp * cubes) / 3 - this.displacement);
    this.sum = this.sum0 = this.sum1 = 0;
    this.withoutCruise(side, rows);
    this.append(side, rows);
    if (side.speed < Infinity) {
      this.withCruise(side, rows);
      this.append(side, rows);
    }
    this.addCurvature(side, rows, cell);
  }

  /** H = S·(u0 + u1)/2 + E(S, W) with W = u1 − u0. The form of E depends on which acceleration limits are held. */
  private withoutCruise({ push, pull, ramp }: Side, rows: Rows): void {
    const S = this.span;
    const W = this.u1 - this.u0;
    // While one limit is held, the acceleration leaves it by a drop D with ρD² = limit·S ∓ W.
    const freeDrop = S / (2 * ramp);
    const drop = Math.min(freeDrop, push + pull);
    const belowPush = push * S - W;
    const abovePull = pull * S + W;
    const room = ramp * drop * drop;
    let e, eS, eW, eSS, eSW, eWW;
    if (ramp > 0 && (belowPush < room || abovePull < room)) {
      // Holding the pull is holding the push, backward in time.
      const forward = belowPush < room ? 1 : -1;
      const limit = forward > 0 ? push : pull;
      const w = forward * W;
      const D = Math.sqrt(Math.max(0, limit * S - w) / ramp);
      const bend = D > 0 ? 0.75 / D : 0;
      e = 0.5 * S * (limit * S + ramp * limit * limit - w) - ramp * (limit * w + ramp * D * D * D);
      eS = limit * (S + ramp * (0.5 * limit - 1.5 * D)) - 0.5 * w;
      eW = forward * (ramp * (1.5 * D - limit) - 0.5 * S);
      eSS = limit - bend * limit * limit;
      eSW = forward * (bend * limit - 0.5);
      eWW = -bend;
    } else if (freeDrop <= push + pull) {
      // No hold: E = S³/32ρ − ρW²/2S.
      const mean = W / S;
      e = (S * S * freeDrop) / 16 - 0.5 * ramp * W * mean;
      eS = (3 * S * freeDrop) / 16 + 0.5 * ramp * mean * mean;
      eW = -ramp * mean;
      eWW = -ramp / S;
      eSW = -eWW * mean;
      eSS = (3 * freeDrop) / 8 + eWW * mean * mean;
    } else {
      // Both holds: the velocity rises by `rise` and falls by `fall`, and the two changes take all of S.
      eWW = -1 / (push + pull);
      eSS = -eWW * push * pull;
      eSW = -0.5 * eWW * (push - pull);
      const rise = eSS * (S - ramp * (push + pull)) - eWW * push * W;
      const fall = rise - W;
      e = 0.5 * (rise * (S - rise / push - ramp * push) + fall * (S - fall / pull - ramp * pull));
      eS = 0.5 * (rise + fall + ramp * push * pull);
      eW = S * eSW + W * eWW - 0.5 * ramp * (push - pull);
    }
    const meanVelocity = 0.5 * (this.u0 + this.u1);
    this.h = S * meanVelocity + e;
    this.h0 = 0.5 * S - eW;
    this.h1 = 0.5 * S + eW;
    this.hS = meanVelocity + eS;
    const multiplier = rows.multiplier[rows.next];
    this.sum00 = this.sum11 = multiplier * eWW;
    this.sum01 = -multiplier * eWW;
    this.sum0S = multiplier * (0.5 - eSW);
    this.sum1S = multiplier * (0.5 + eSW);
    this.sumSS = multiplier * eSS;
  }

  /** H = speed·S, less what is lost in the fastest changes up to that speed and down from it. */
  private withCruise({ speed, push, pull, ramp }: Side, rows: Rows): void {
    const { hump } = this;
    const multiplier = rows.multiplier[rows.next];
    let overlap = -this.span;
    let riseRate = 0;
    let fallRate = 0;
    this.h = speed * this.span;
    this.h0 = this.h1 = 0;
    this.hS = speed;
    hump.ramp = ramp;
    // A hump that gains Δ with the peak P takes Δ/P + ρP, and loses half of Δ for that time.
    hump.gain = speed - this.u0;
    if (hump.gain > 0) {
      hump.limit = push;
      hump.solve();
      riseRate = 1 / hump.peak;
      const time = hump.gain * riseRate + ramp * hump.peak;
      overlap += time;
      this.h -= 0.5 * hump.gain * time;
      this.h0 = time - 0.5 * ramp * hump.peak;
      this.sum00 -= multiplier * riseRate * (hump.peak < push ? 0.75 : 1);
    }
    hump.gain = speed - this.u1;
    if (hump.gain > 0) {
      hump.limit = pull;
      hump.solve();
      fallRate = 1 / hump.peak;
      const time = hump.gain * fallRate + ramp * hump.peak;
      overlap += time;
      this.h -= 0.5 * hump.gain * time;
      this.h1 = time - 0.5 * ramp * hump.peak;
      this.sum11 -= multiplier * fallRate * (hump.peak < pull ? 0.75 : 1);
    }
    if (overlap <= 0) return;

    // With no time for a cruise, the losses overlap and were counted twice. Giving back more than that,
    // at most min(overlap³/6ρ, a·overlap²/2), leaves the verdict to the other row. Its curvature is left out.
    const softness = 1 / Math.max(push, pull);
    const divisor = 3 * ramp + overlap * softness;
    const refund = (overlap * overlap * overlap) / divisor;
    const slope = refund * (3 / overlap - softness / divisor);
    this.h += refund;
    this.h0 -= slope * riseRate;
    this.h1 -= slope * fallRate;
    this.hS -= slope;
  }

  /** Appends the row H + offset > 0, by the chain rule from (u0, u1, S) to the cell's variables. */
  private append({ sign, ramp }: Side, rows: Rows): void {
    const { v0, a0, v1, a1, h0, h1, hS } = this;
    const { gradient } = rows;
    const row = rows.next++;
    const at = row * VARIABLES;
    rows.value[row] = this.h + this.offset;
    gradient[at + V0] = sign * h0 - ramp * a0;
    gradient[at + A0] = ramp * (sign * (hS + ramp * a0 * a0) - a0 * h0 - v0);
    gradient[at + TIME] = hS;
    gradient[at + V1] = sign * h1 + ramp * a1;
    gradient[at + A1] = ramp * (v1 - a1 * h1 - sign * (hS + ramp * a1 * a1));
    const multiplier = rows.multiplier[row];
    this.sum += multiplier;
    this.sum0 += multiplier * h0;
    this.sum1 += multiplier * h1;
  }

  /** The chain rule once more. Terms with sum, sum0 or sum1 are the second derivatives of offset, u0 and u1. */
  private addCurvature({ sign, ramp }: Side, { curvature }: Rows, cell: number): void {
    const { sum, sum00, sum01, sum11, sum0S, sum1S, sumSS } = this;
    const u0ByA0 = -ramp * this.a0;
    const u1ByA1 = -ramp * this.a1;
    const spanByA0 = sign * ramp;
    // How H's three first derivatives change with a0, and with a1.
    const h0ByA0 = u0ByA0 * sum00 + spanByA0 * sum0S;
    const h1ByA0 = u0ByA0 * sum01 + spanByA0 * sum1S;
    const hSByA0 = u0ByA0 * sum0S + spanByA0 * sumSS;
    const h0ByA1 = u1ByA1 * sum01 - spanByA0 * sum0S;
    const h1ByA1 = u1ByA1 * sum11 - spanByA0 * sum1S;
    const hSByA1 = u1ByA1 * sum1S - spanByA0 * sumSS;

    const at = cell * PAIRS;
    curvature[at] -= sum00;
    curvature[at + 1] -= sign * h0ByA0 - ramp * sum;
    curvature[at + 2] -= u0ByA0 * h0ByA0 + spanByA0 * (hSByA0 - 2 * u0ByA0 * sum) - ramp * this.sum0;
    curvature[at + 3] -= sign * sum0S;
    curvature[at + 4] -= hSByA0;
    curvature[at + 5] -= sumSS;
    curvature[at + 6] -= sum01;
    curvature[at + 7] -= sign * h1ByA0;
    curvature[at + 8] -= sign * sum1S;
    curvature[at + 9] -= sum11;
    curvature[at + 10] -= sign * h0ByA1;
    curvature[at + 11] -= u0ByA0 * h0ByA1 + spanByA0 * hSByA1;
    curvature[at + 12] -= hSByA1;
    curvature[at + 13] -= sign * h1ByA1 + ramp * sum;
    curvature[at + 14] -= u1ByA1 * h1ByA1 - spanByA0 * (hSByA1 - 2 * u1ByA1 * sum) - ramp * this.sum1;
  }
}
