// One control loop of the soak: its generator, its caller's habits, and the way its state comes back.
import { Random } from '../random.js';
import { Editor } from './edits.js';
import { StreamJudge } from './stream-judge.js';

const FEEDBACKS = ['exact', 'exact', 'float32', 'encoder'];
const ENCODER_STEP = 2 ** -13;

export class Episode {
  constructor({ Input, Otg, Output, Tracker }, seed, index) {
    const random = new Random(seed, index);
    const pick = (...values) => values[Math.floor(random.unit() * values.length)];
    const dofs = pick(1, 1, 2, 2, 3, 4);
    const units = { length: pick(1, 1, 1e-3, 1e3), time: pick(1, 1, 1, 1e-2, 1e3) };
    this.isTracker = random.unit() < 0.3;
    this.cycleTime = pick(0.001, 0.004, 0.004, 0.02) * units.time;
    this.editRate = pick(0.003, 0.02, 0.02, 0.2, 1);
    this.targetMoves = random.unit() < (this.isTracker ? 0.7 : 0.05);
    this.jitters = !this.isTracker && random.unit() < 0.2;
    this.feedback = pick(...FEEDBACKS);
    this.steps = [0, 1, 2].map((order) => (ENCODER_STEP * units.length) / units.time ** order);
    const [position, velocity, acceleration] = this.steps;
    this.options = {
      onError: pick('brake', 'brake', 'brake', 'keep'),
      ...(this.feedback === 'encoder' && { feedbackTolerance: { position, velocity, acceleration } }),
    };
    this.generator = new (this.isTracker ? Tracker : Otg)(dofs, this.cycleTime, this.options);
    this.input = new Input(dofs);
    this.output = new Output(dofs);
    this.states = [this.input.currentPosition, this.input.currentVelocity, this.input.currentAcceleration];
    this.editor = new Editor(this.input, random, units, pick(0, 0.1, 0.1, 0.5));
    this.judge = new StreamJudge(this.input, this.output, units.length);
    this.result = 'working';
    this.hasChanged = true;
    this.hasBeenGood = false;
  }

  /** Runs one cycle and adds it to `totals`. Returns what is wrong with it, if anything. */
  cycle(totals) {
    const { editor, input, output, judge } = this;
    this.edit(totals);
    let step = this.cycleTime;
    try {
      if (!this.jitters) {
        this.result = this.generator.update(input, output);
      } else if (editor.chance(1e-3)) {
        this.result = this.generator.update(input, output, editor.pick([NaN, -step]));
      } else {
        step *= editor.between(0.5, 1.5);
        this.result = this.generator.update(input, output, step);
      }
    } catch (error) {
      return `update threw ${error}`;
    }

    const isError = this.isError();
    totals.cycles++;
    if (isError) totals.errors++;
    if (this.isTracker) totals.trackerCycles++;
    else if (!isError && output.newCalculation) totals.plans++;

    // A position limit can be the fault of an input that was taken.
    const mayBeTaken = this.result === 'position-limit';
    if (this.hasChanged && (!isError || mayBeTaken)) judge.readLimits(mayBeTaken && !this.isTracker);
    // Before the first good input, a brake uses the limits of a bad one.
    else if (!this.hasBeenGood) judge.readLimits(true);
    this.hasBeenGood ||= !isError || (mayBeTaken && this.isTracker);
    this.hasChanged &&= isError;
    const isKept = isError && this.options.onError === 'keep' && !(mayBeTaken && this.isTracker);
    const fault = isKept ? judge.findChange() : judge.findFault(step, !isError);
    this.feedBack();
    // Refusing everything would never jump either.
    return (
      fault ??
      (this.result === 'numeric-range' && editor.wildness === 0
        ? `ordinary values were refused: ${this.generator.error.message}`
        : undefined)
    );
  }

  isError() {
    return this.result !== 'working' && this.result !== 'finished';
  }

  edit(totals) {
    const { editor } = this;
    const before = totals.edits;
    if (editor.chance(this.editRate)) {
      editor.edit();
      totals.edits++;
    }
    if (editor.chance(this.isError() ? 0.02 + 0.3 * this.editRate : 0.002)) {
      editor.startOver();
      totals.edits++;
    }
    if (this.result === 'finished' && editor.chance(0.3)) {
      editor.chain();
      totals.edits++;
    }
    if (this.targetMoves) editor.moveTarget(this.cycleTime);
    if (editor.chance(5e-4) && editor.editState()) this.judge.startOver();
    if (editor.chance(5e-4)) this.generator.reset();
    this.hasChanged ||= this.targetMoves || totals.edits > before;
  }

  feedBack() {
    this.output.passToInput(this.input);
    if (this.feedback === 'exact') return;
    for (let order = 0; order < 3; order++) {
      const values = this.states[order];
      const step = this.steps[order];
      for (let dof = 0; dof < values.length; dof++) {
        // An encoder has no counts left for a value this large.
        if (this.feedback === 'float32') values[dof] = Math.fround(values[dof]);
        else if (Math.abs(values[dof]) < step * 2 ** 40) values[dof] = step * Math.round(values[dof] / step);
      }
    }
  }

  describe() {
    const { isTracker, cycleTime, feedback, options, result } = this;
    return { generator: isTracker ? 'Tracker' : 'Otg', dofs: this.input.dofs, cycleTime, feedback, ...options, result };
  }
}
