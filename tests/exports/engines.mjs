import { after } from "node:test";
import { createClient } from "../../pkg/index.mjs";
import { API_KEY, startCloud } from "../support/cloud.mjs";

export const cloud = await startCloud({ states: ["TERMINATED"] });
after(cloud.close);

export const clients = {
  local: createClient({ seed: 1, threads: 1, maxIterations: 200 }),
  cloud: createClient({ apiKey: API_KEY, baseUrl: cloud.baseUrl, engine: "cloud" }),
};
