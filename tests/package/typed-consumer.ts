// Compiled against the packed types by tarball.test.mjs, and never run.
import {
  createClient,
  export as exportToDrivers,
  getFulfillment,
  getStatus,
  type OptimizeRequest,
  solve,
  TsCloudError,
} from "tscloud-wasm";
import { exportPlan } from "tscloud-wasm/cloud";
import { init } from "tscloud-wasm/slim";

const request: OptimizeRequest = {
  resources: [
    { id: 1, startX: 2.3, startY: 48.8, capacities: [10], lunch: { start: "12:00", end: "14:00", duration: "01:00" } },
  ],
  orders: [{ id: "a", x: 2.31, y: 48.81, timeWindows: [{ beginTime: "08:00", endTime: "10:00" }] }],
  options: { maxOptimDuration: "00:00:05" },
};

export async function plan(signal: AbortSignal): Promise<unknown[]> {
  void init(null, { wasmUrl: "/tscloud_wasm.wasm" });
  const client = createClient({ apiKey: "key", travel: async () => ({ durations: [[0]], distances: [[null]] }) });
  try {
    const { taskId, tours } = await client.solve(request, {
      signal,
      onProgress: (status) => status.currentCost?.toFixed(),
    });
    await exportPlan({ request, tours }, "ics", { resourceId: 1, engineUrl: "/engine.js" });
    await exportToDrivers({
      taskId,
      startDate: new Date(),
      resourceMapping: [{ id: "1", operationalId: "a@example.com" }],
    });
    const { operationalOrderAchievements } = await getFulfillment({ startDate: new Date() });
    const isDone: boolean = (await getStatus(taskId)).optimizeStatus === "TERMINATED";
    return [tours[0]?.plannedOrders?.[0]?.stopStartTime, operationalOrderAchievements?.length, isDone];
  } catch (error) {
    return error instanceof TsCloudError && error.kind === "invalid-request" ? (error.problems ?? []) : [];
  }
}

// @ts-expect-error A field's name is checked,
void solve({ orders: [{ id: "a", quantitys: [1] }] });
// @ts-expect-error and so are its type
void solve({ orders: [{ id: "a", timeWindows: true }] });
// @ts-expect-error and the settings.
void solve(request, { engine: "fast" });
