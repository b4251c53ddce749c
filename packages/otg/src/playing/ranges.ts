/** A node of an `Envelope`'s tree holds the six ranges of a `Ranges`, in their order there. */
export const NODE = 6;

/** The values that the derivatives of a planned axis take between two of its times. */
export class Ranges {
  /** The times count from this one, as in an `Instant`. */
  origin = NaN;
  from = NaN;
  to = NaN;
  minVelocity = NaN;
  maxVelocity = NaN;
  minAcceleration = NaN;
  maxAcceleration = NaN;
  minJerk = NaN;
  maxJerk = NaN;

  clear(): void {
    this.minVelocity = this.minAcceleration = this.minJerk = Infinity;
    this.maxVelocity = this.maxAcceleration = this.maxJerk = -Infinity;
  }

  /** Becomes the ranges of the motion played backward, in which the odd derivatives change their sign. */
  mirror(): void {
    const { minVelocity, minJerk } = this;
    this.minVelocity = -this.maxVelocity;
    this.maxVelocity = -minVelocity;
    this.minJerk = -this.maxJerk;
    this.maxJerk = -minJerk;
  }

  includeNode(tree: Float64Array, node: number): void {
    const offset = node * NODE;
    this.minVelocity = Math.min(this.minVelocity, tree[offset]);
    this.maxVelocity = Math.max(this.maxVelocity, tree[offset + 1]);
    this.minAcceleration = Math.min(this.minAcceleration, tree[offset + 2]);
    this.maxAcceleration = Math.max(this.maxAcceleration, tree[offset + 3]);
    this.minJerk = Math.min(this.minJerk, tree[offset + 4]);
    this.maxJerk = Math.max(this.maxJerk, tree[offset + 5]);
  }

  writeNode(tree: Float64Array, node: number): void {
    const offset = node * NODE;
    tree[offset] = this.minVelocity;
    tree[offset + 1] = this.maxVelocity;
    tree[offset + 2] = this.minAcceleration;
    tree[offset + 3] = this.maxAcceleration;
    tree[offset + 4] = this.minJerk;
    tree[offset + 5] = this.maxJerk;
  }
}
