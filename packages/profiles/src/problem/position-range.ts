/** The positions that one axis may take. An infinite end is no limit. */
export class PositionRange {
  min = NaN;
  max = NaN;

  get isLimited(): boolean {
    return this.min !== -Infinity || this.max !== Infinity;
  }
}
