import { OtgError } from '@typev/otg';
import { PathStream } from '@typev/waypoints';
import type { ArmFlags } from '../arm/options.js';
import { CliError } from '../errors.js';
import type { Source } from '../input/source.js';
import { wideHeader } from '../output/csv.js';
import { Destination } from '../output/destination.js';
import type { Reporter } from '../output/reporter.js';
import { stepOf } from '../output/samples.js';
import { adviseOnLimits } from '../planning/advice.js';
import { openSupply } from './head.js';
import { Inflow } from './inflow.js';
import { checkStreamLimits } from './refusals.js';
import { Sampler } from './sampler.js';
import { pointAtFault, type Supply, type SupplyOptions } from './supply.js';

type Options = SupplyOptions & ArmFlags & { dt?: number; output?: string };

/** Lines to a push. Each one plans the end of the motion again, so only the first are few, for a quick start. */
const FIRST_BATCH = 32;
const LARGEST_BATCH = 512;

/** Takes the lines of an input to a stream. After a bad one, the stream has all points before it. */
class Feeder {
  readonly stream: PathStream;
  lines = 0;
  private pushed = 0;
  private batch = FIRST_BATCH;

  constructor(
    private readonly inflow: Inflow,
    private readonly supply: Supply,
    dt: number,
    effort: number | undefined,
  ) {
    try {
      this.stream = new PathStream(supply.problem, dt, { effort });
    } catch (error) {
      throw error instanceof OtgError ? supply.explain(error) : error;
    }
  }

  /** Returns false at the end of the input. */
  async feed(): Promise<boolean> {
    const lines = await this.inflow.take(this.batch);
    this.batch = Math.min(LARGEST_BATCH, 2 * this.batch);
    this.lines += lines.length;
    try {
      if (lines.length > 0) this.supply.read(lines);
      else this.supply.end?.();
    } finally {
      this.push(this.supply.take());
    }
    return lines.length > 0;
  }

  private push(points: ReturnType<Supply['take']>): void {
    if (points.length === 0) return;
    try {
      this.stream.push(points);
      this.pushed += points.length;
    } catch (error) {
      if (!(error instanceof OtgError)) throw error;
      const good = (pointAtFault(error) ?? 0) - this.pushed - 1;
      if (good > 0 && good < points.length) this.push(points.slice(0, good));
      throw this.supply.explain(error);
    }
  }
}

async function writeSamples(inflow: Inflow, options: Options, reporter: Reporter): Promise<void> {
  const supply = await openSupply(inflow, options);
  const { job } = supply;
  checkStreamLimits(job, options);
  const { dt = stepOf(job) } = options;
  const feeder = new Feeder(inflow, supply, dt, options.effort);
  const sampler = new Sampler(feeder.stream, job.axisNames.length, dt);
  const output = await Destination.open(options.output ?? '-');
  const send = async (rows: Iterable<string>): Promise<void> => {
    await output.write(rows);
    adviseOnLimits(job, sampler.reach, options, options);
    await output.flush();
  };

  let failure: CliError | undefined;
  const stop = (error: unknown): false => {
    if (!(error instanceof CliError)) throw error;
    failure = error;
    return false;
  };
  await output.write([wideHeader(job.axisNames)]);
  while (await feeder.feed().catch(stop)) {
    await send(sampler.settled());
    reporter.progress(() => `${feeder.lines.toLocaleString('en')} lines planned`);
  }
  feeder.stream.end();
  await send(sampler.remaining());
  reporter.clearProgress();
  if (failure) throw failure;
  await output.commit();
}

/** `typev plan --stream`. */
export function streamCommand(source: Source, options: Options, reporter: Reporter): Promise<void> {
  const inflow = new Inflow(source);
  return writeSamples(inflow, options, reporter).finally(() => inflow.close());
}
