// What the page's script tags define.
import type { OptimizeRequest } from "tscloud-wasm";
import "tscloud-wasm/pkg/tsCloudApi.js";

declare global {
  var legacyRequests: Record<"tutorial" | "long", OptimizeRequest>;
  var drawChart: (canvas: HTMLCanvasElement, values: number[]) => void;
}
