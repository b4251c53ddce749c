// Reads the pages that the last build has generated for the planners.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { GENERATED } from '../src/folders.js';
import { sectionsOf } from '../src/pages/markdown.js';

const read = (page: string): string => readFileSync(join(GENERATED, 'api', `${page}.md`), 'utf8');
const undescribed = (text: string): string[] => text.match(/^\| Parameter \| Type \|$|^\|.*\| - \|$/gm) ?? [];

/** Each function, its parameter that holds the problem, and the fields that must come first. */
const PLANNERS = [
  ['otg/functions/plan', 'problem', 'currentPosition targetPosition? maxVelocity?'],
  ['otg/functions/planDurations', 'batch', 'dofs currentPosition targetPosition? maxVelocity?'],
  ['otg/functions/track', 'problem', 'currentPosition cycleTime maxVelocity?'],
  ['waypoints/functions/planWaypoints', 'problem', 'currentPosition targetPosition? maxVelocity?'],
  ['waypoints/functions/planPath', 'problem', 'points tolerance maxVelocity?'],
  ['waypoints/functions/planGcode', 'settings', 'maxVelocity? maxSpeed? maxAcceleration? maxJerk?'],
  ['arm/functions/planJointPath', 'problem', 'points tolerance maxVelocity?'],
  ['arm/functions/planToolPath', 'problem', 'start poses tolerance maxVelocity?'],
];

for (const [page, parameter, first] of PLANNERS) {
  test(`${page} describes each parameter and field, the required ones first`, () => {
    assert.deepEqual(undescribed(read(page)), []);
    const table = sectionsOf(read(page)).find(({ title }) => title === `Fields of ${parameter}`)?.body ?? '';
    const fields = table.match(/(?<=^\| `)[\w?]+/gm) ?? [];
    assert.equal(fields.slice(0, first.split(' ').length).join(' '), first);
  });
}

test("a path's types describe each field, and not in the terms of a single move", () => {
  const waypoints = ['PathProblem', 'PathPoint', 'StreamSettings', 'GcodeSettings'];
  const arm = ['JointPathProblem', 'JointPathPoint', 'ToolPathProblem', 'ToolPathPose'];
  for (const [module, types] of Object.entries({ waypoints, arm })) {
    for (const type of types) {
      const text = read(`${module}/interfaces/${type}`);
      assert.deepEqual(undescribed(text), [], type);
      assert.doesNotMatch(text, /(position|velocity) control|controlInterface/, type);
    }
  }
});
