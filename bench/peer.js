// An outside program that solves the same problems. README.md describes the line format.
import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { drawProblems, FIELDS } from './problems.js';
import { median } from './timing.js';

const REPLY_SECONDS = 120;

/** Has the same methods as our own side of the comparison, and gives times in microseconds. */
export class Peer {
  count = 0;

  constructor(command) {
    this.command = command;
    this.child = spawn(command, { shell: true, stdio: ['pipe', 'pipe', 'inherit'] });
    // A peer that is gone shows as a missing reply, which is reported with its request.
    this.child.stdin.on('error', () => {});
    this.lines = createInterface({ input: this.child.stdout })[Symbol.asyncIterator]();
  }

  async load(dofs, packed, mode) {
    const width = dofs * FIELDS.length;
    this.count = packed.length / width;
    const rows = Array.from({ length: this.count }, (_, index) => packed.subarray(index * width, (index + 1) * width));
    const [read] = await this.ask(
      `problems ${dofs} ${this.count} ${mode}`,
      1,
      rows.map((row) => `${row.join(' ')}\n`).join(''),
    );
    if (read !== this.count) throw new Error(`The peer (${this.command}) read ${read} of ${this.count} problems`);
  }

  durations() {
    return this.ask('durations', this.count);
  }

  async mean() {
    return (await this.ask('total', 1))[0] / 1e3 / this.count;
  }

  async cycleMean() {
    return (await this.ask('cycles', 1))[0] / 1e3 / this.count;
  }

  async each() {
    return (await this.ask('each', this.count)).map((nanoseconds) => nanoseconds / 1e3);
  }

  async clock() {
    return (await this.ask('clock', 1))[0] / 1e3;
  }

  close() {
    this.child.stdin.destroy();
    this.child.stdout.destroy();
    this.child.kill();
    this.child.unref();
  }

  async ask(request, length, body = '') {
    this.child.stdin.write(`${request}\n${body}`);
    let timer;
    const silence = new Promise((resolve) => (timer = setTimeout(resolve, REPLY_SECONDS * 1e3)));
    const reply = await Promise.race([this.lines.next(), silence]);
    clearTimeout(timer);

    const fault = (what) => new Error(`The peer (${this.command}) ${what} in reply to "${request}"`);
    if (reply === undefined) throw fault(`sent nothing for ${REPLY_SECONDS} s`);
    if (reply.done) throw fault('ended');
    const numbers = Float64Array.from(reply.value.match(/\S+/g) ?? [], Number);
    if (numbers.length !== length || !numbers.every(Number.isFinite)) {
      throw fault(`sent "${reply.value.slice(0, 60)}" instead of ${length} finite number(s)`);
    }
    return numbers;
  }
}

/** The mean time of a peer's calculation: the median of some rounds, after one that is not counted. */
export async function peerMean(command, dofs, rounds) {
  const peer = new Peer(command);
  try {
    await peer.load(dofs, drawProblems(dofs, 20_000), 'time');
    const means = [];
    for (let round = 0; round <= rounds; round++) means.push(await peer.mean());
    return median(means.slice(1));
  } finally {
    peer.close();
  }
}
