// Random motions through real sockets against the lockstep simulator, with retargeting, pauses, stops and packet loss.
// Usage: node bench/franka-soak.js [--count 1000] [--seed 1] [--loss 0.05] [--model panda|fr3]
import { parseArgs } from 'node:util';
import { runCommand, wholeNumber } from './arguments.js';

await runCommand(async () => {
  const { values } = parseArgs({
    options: {
      count: { type: 'string', default: '1000' },
      seed: { type: 'string', default: '1' },
      loss: { type: 'string', default: '0.05' },
      model: { type: 'string', multiple: true, default: ['panda', 'fr3'] },
    },
  });
  const count = wholeNumber('count', values.count, 1);
  const seed = wholeNumber('seed', values.seed, 0, 2 ** 32 - 1);
  const { soak } = await import('./franka-motions.js');
  let failed = false;
  for (const model of values.model) {
    const progress = (done) => done % 100 === 0 && console.error(`${model}: ${done} of ${count}`);
    const { failures, ...totals } = await soak({ model, count, seed, loss: Number(values.loss), progress });
    console.log(JSON.stringify({ model, ...totals, failures: failures.length }));
    for (const failure of failures) console.log(JSON.stringify(failure));
    failed ||= failures.length > 0;
  }
  return failed ? 1 : 0;
});
