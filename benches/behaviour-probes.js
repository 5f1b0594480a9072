// The measurements of behaviour.mjs that run in the browser. It is loaded before the package, in workers too.
{
  /** @type {WebAssembly.Memory | undefined} */
  let memory;
  /** @param {WebAssembly.Instance} instance */
  const watch = (instance) => {
    memory = instance.exports.memory;
    return instance;
  };
  const { instantiate, Instance } = WebAssembly;
  WebAssembly.instantiate = (...args) => instantiate(...args).then(watch);
  WebAssembly.Instance = new Proxy(Instance, { construct: (_, args) => watch(new Instance(...args)) });

  const WATCHED = { workerUrl: "/watched.js", threads: 1 };
  /** @param {number} time */
  const sleep = (time) => new Promise((resolve) => setTimeout(resolve, time));

  /** @param {() => Promise<unknown>} work */
  const timed = async (work) => {
    const began = performance.now();
    await work();
    return performance.now() - began;
  };

  /**
   * @param {string} taskId
   * @param {string} state
   */
  const reach = async (taskId, state) => {
    while ((await tsCloudApi.getStatus(taskId)).optimizeStatus !== state) await sleep(2);
  };

  /**
   * @param {{ resources: { startX: number, startY: number }[], orders: { x: number, y: number }[] }} request
   * @param {boolean} hasMatrix
   */
  const travelFor = ({ resources: [{ startX, startY }], orders }, hasMatrix) => {
    if (!hasMatrix) return undefined;
    const locations = [[startX, startY], ...orders.map(({ x, y }) => [x, y])];
    const distances = locations.map(([x, y]) => locations.map(([toX, toY]) => 1e5 * Math.hypot(toX - x, toY - y)));
    return { matrix: { locations, distances, durations: distances.map((row) => row.map((metres) => metres / 10)) } };
  };

  globalThis.probes = {
    wasmMemory: () => memory?.buffer.byteLength,

    async firstPlan(request) {
      const times = [];
      while (times.length < 2) {
        let taskId;
        times.push(await timed(async () => reach(({ taskId } = await tsCloudApi.optimize(request)).taskId, "RUNNING")));
        await tsCloudApi.stop(taskId);
      }
      return { cold: times[0], warm: times[1] };
    },

    async peakMemory(request, hasMatrix) {
      await tsCloudApi.solve(request, { ...WATCHED, travel: travelFor(request, hasMatrix) });
      return workerMemory();
    },

    async longestStall(request, hasMatrix) {
      const travel = travelFor(request, hasMatrix);
      await sleep(200);
      let [stall, longTasks, last] = [0, 0, performance.now()];
      new PerformanceObserver((list) => (longTasks += list.getEntries().length)).observe({ type: "longtask" });
      setInterval(() => ([stall, last] = [Math.max(stall, performance.now() - last), performance.now()]), 4);
      await tsCloudApi.solve(request, { travel });
      await sleep(200);
      return { stall, longTasks };
    },

    async stopTimes(request, hasMatrix) {
      const [travel, times] = [travelFor(request, hasMatrix), []];
      for (const delay of [0, 50, 200, 500, 1000]) {
        const { taskId } = await tsCloudApi.optimize(request, { travel });
        await reach(taskId, "RUNNING");
        await sleep(delay);
        times.push(await timed(() => tsCloudApi.stop(taskId).then(() => reach(taskId, "TERMINATED"))));
      }
      return times;
    },

    solveTime: (request) => timed(() => tsCloudApi.solve(request)),

    async whenHidden(request, inboxUrl) {
      open("about:blank", "_blank", "noopener");
      // Throttling begins some seconds after the tab is hidden, and then holds each timer back for up to a second.
      let wasThrottled = false;
      for (let tries = 0; tries < 100 && !wasThrottled; tries++) {
        wasThrottled = (await timed(() => sleep(100).then(() => sleep(100)))) > 900 && document.hidden;
      }
      const elapsed = await this.solveTime(request);
      await fetch(inboxUrl, { method: "POST", mode: "no-cors", body: JSON.stringify({ elapsed, wasThrottled }) });
    },

    async memoryOverSolves(request, stops) {
      const samples = [];
      for (let solves = 1; solves <= stops.at(-1); solves++) {
        await tsCloudApi.solve(request, { ...WATCHED, seed: solves, maxIterations: 100 });
        if (!stops.includes(solves)) continue;
        await gc({ type: "major", execution: "async" });
        const heap = performance.memory.usedJSHeapSize;
        samples.push({ solves, worker: await workerMemory(), page: this.wasmMemory(), heap });
      }
      return samples;
    },
  };
}
