// The planning half of the streams that follow the pen. Each stroke comes with its settings and a channel of its own.
import type { StreamPlan, StreamReport } from '@typev/otg';
import { StreamPlanner, type StreamSettings } from '@typev/waypoints';
import type { FromPlanner, ToPlanner } from './stream-messages.js';

addEventListener('message', ({ data: settings, ports: [port] }: MessageEvent<StreamSettings>) => {
  const send = (message: FromPlanner): void => port.postMessage(message);
  let planner: StreamPlanner | undefined;
  let reported: (report: StreamReport) => void;
  const ask = (plan?: StreamPlan): Promise<StreamReport> =>
    new Promise((resolve) => {
      reported = resolve;
      send({ kind: 'question', plan });
    });
  port.onmessage = async ({ data }: MessageEvent<ToPlanner>) => {
    if (data.kind === 'report') return reported(data.report);
    try {
      planner ??= new StreamPlanner(settings, ask);
      await planner.push(data.points);
      if (data.isLast) await planner.end();
      send({ kind: 'planned' });
    } catch (error) {
      send({ kind: 'fault', message: (error as Error).message });
    }
  };
});
