// Solves a job with the built package, repeatably.
import { solve } from "tscloud-wasm";

export function solveJob({ request, matrix }, options) {
  const repeatable = { engine: "local", threads: 1, seed: 1, maxIterations: 150, persist: false };
  return solve(request, { ...repeatable, travel: { matrix }, ...options });
}
