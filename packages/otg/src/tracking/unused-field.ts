declare const console: { warn(message: string): void };

const reported = /* @__PURE__ */ new Set<string>();

/**
 * Says, once per thread, that tracking has no use for a field. It is no error, since one `Input` may serve an `Otg` and
 * a `Tracker` in turn.
 */
export function warnOfUnused(field: string, reason: string): void {
  if (reported.has(field)) return;
  reported.add(field);
  console.warn(`TypeV: ${field} has no effect in tracking, since ${reason}.`);
}
