import { once } from "node:events";
import type { Workerd } from "../../scripts/workerd/start.ts";

/** What the Worker's isolate holds once its garbage is collected, in MB. It must be started with `inspect`. */
export async function liveMb({ miniflare }: Workerd): Promise<number> {
  const inspector = new WebSocket(new URL("/core:user:sketchstack", await miniflare.getInspectorURL()), {
    headers: { Origin: "http://localhost" },
  });
  await once(inspector, "open");
  const call = (id: number, method: string): Promise<Record<string, number>> =>
    new Promise((resolve) => {
      inspector.onmessage = ({ data }) => data.startsWith(`{"id":${id},`) && resolve(JSON.parse(data).result);
      inspector.send(JSON.stringify({ id, method }));
    });
  // workerd does not answer `collectGarbage`, but taking a snapshot collects too.
  await call(1, "HeapProfiler.takeHeapSnapshot");
  const { usedSize, backingStorageSize } = await call(2, "Runtime.getHeapUsage");
  inspector.close();
  return (usedSize + backingStorageSize) / 2 ** 20;
}
