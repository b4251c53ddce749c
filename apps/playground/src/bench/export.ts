import { isOneMove, type Plan } from '../plan.js';

function literal(value: unknown, style: 'json' | 'code'): string {
  const key = (name: string): string => (style === 'json' ? `"${name}"` : name);
  if (Array.isArray(value)) return `[${value.map((item) => literal(item, style)).join(', ')}]`;
  if (typeof value === 'object' && value !== null) {
    const members = fieldsOf(value).map(([name, item]) => `${key(name)}: ${literal(item, style)}`);
    return `{ ${members.join(', ')} }`;
  }
  // The only text in a problem is the planner's own words, such as 'phase'.
  if (style === 'code') return typeof value === 'string' ? `'${value}'` : String(value);
  // JSON has no Infinity; `typev plan` reads it as text.
  return JSON.stringify(value === Infinity || value === -Infinity ? String(value) : value);
}

const fieldsOf = (object: object = {}): [string, unknown][] =>
  Object.entries(object).filter(([, value]) => value !== undefined);

/** A file for `typev plan`. */
export function asJson({ problem, names }: Plan): string {
  const fields = fieldsOf({ version: 1, axisNames: names, ...problem });
  return `{\n${fields.map(([name, value]) => `  "${name}": ${literal(value, 'json')}`).join(',\n')}\n}\n`;
}

/** A module that is both JavaScript and TypeScript, for the package that the git URL installs. */
export function asCode(plan: Plan): string {
  const { problem, path } = plan;
  const planner = path ? 'planPath' : isOneMove(plan) ? 'plan' : 'planWaypoints';
  return [
    `import { ${planner} } from 'typev';`,
    '',
    `const trajectory = ${planner}({`,
    ...fieldsOf(path ?? problem).map(([name, value]) => `  ${name}: ${literal(value, 'code')},`),
    '});',
    'console.log(trajectory.duration);',
    '',
  ].join('\n');
}
