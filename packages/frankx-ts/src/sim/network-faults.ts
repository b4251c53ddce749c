import { seededRandom } from '../random.js';

/** What happens to the datagrams of one direction. */
export class NetworkFaults {
  /** How many of the next datagrams are lost, and how many after those arrive late. */
  toLose = 0;
  toDelay = 0;
  private lossRate = 0;
  private random = seededRandom(0);
  private held: Buffer[] = [];

  setLossRate(rate: number, seed: number): void {
    this.lossRate = rate;
    this.random = seededRandom(seed);
  }

  /** What arrives when `bytes` is sent: nothing if it is lost or late, else it and the late ones before it. */
  pass(bytes: Buffer): Buffer[] {
    if (this.toLose > 0) {
      this.toLose--;
    } else if (this.toDelay > 0) {
      this.toDelay--;
      this.held.push(bytes);
    } else if (this.lossRate === 0 || this.random() >= this.lossRate) {
      return [bytes, ...this.held.splice(0)];
    }
    return [];
  }
}
