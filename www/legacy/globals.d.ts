// What the page's script tags define.
import type { Api, Client, OptimizeRequest } from "tscloud-wasm";

declare global {
  interface Xhr {
    status: number;
    statusText: string;
    responseText?: string;
  }

  var tsCloudApi: Pick<Api, "init"> & {
    [Name in keyof Client]: (
      argument: Parameters<Client[Name]>[0],
      success: (data: Awaited<ReturnType<Client[Name]>>) => void,
      error: (xhr: Xhr) => void,
    ) => void;
  };
  var legacyRequests: Record<"tutorial" | "long", OptimizeRequest>;
  var drawChart: (canvas: HTMLCanvasElement, values: number[]) => void;
}
