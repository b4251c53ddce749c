/**
 * The point of a line segment that is nearest to the one at `offset` from its start: how far along the segment it lies,
 * and how far from that other point.
 */
export function nearestPoint(offset: Float64Array, start: Float64Array, end: Float64Array): { along: number; distance: number } {
  let product = 0;
  let squaredLength = 0;
  for (let dof = 0; dof < offset.length; dof++) {
    product += offset[dof] * (end[dof] - start[dof]);
    squaredLength += (end[dof] - start[dof]) ** 2;
  }
  const share = squaredLength > 0 ? Math.min(1, Math.max(0, product / squaredLength)) : 0;
  let squared = 0;
  for (let dof = 0; dof < offset.length; dof++) squared += (offset[dof] - share * (end[dof] - start[dof])) ** 2;
  return { along: share * Math.sqrt(squaredLength), distance: Math.sqrt(squared) };
}
