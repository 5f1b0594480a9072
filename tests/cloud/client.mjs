// A client in a Chromium page, with a stand-in cloud on another origin.
import { API_KEY, startCloud } from "../support/cloud.mjs";
import { entry } from "../support/entry.mjs";
import { useSite } from "../support/site.mjs";

function callInPage([config, name, args]) {
  return api
    .createClient(config)
    [name](...args)
    .then(
      (value) => ({ value }),
      (error) => ({ error: { ...error, message: error.message, isTyped: error instanceof api.TsCloudError } }),
    );
}

/**
 * Gives `connect(t, config?, cloudOptions?)`, which starts a cloud for one test. Its `client` has the public calls,
 * made in the page; `failing.<call>` gives the error that the call must reject with.
 */
export function useCloudClient() {
  const site = useSite();
  let opening;

  async function openSharedPage() {
    const page = await site.open("");
    await page.evaluate(async (url) => void (window.api = await import(url)), `${site.cdn}/${entry.module}`);
    return page;
  }

  return async function connect(t, settings, cloudOptions) {
    const page = await (opening ??= openSharedPage());
    const cloud = await startCloud(cloudOptions);
    t.after(cloud.close);
    const config = { apiKey: API_KEY, baseUrl: cloud.baseUrl, engine: "cloud", ...settings };
    const calls = (wanted) =>
      new Proxy(
        {},
        {
          get:
            (_, name) =>
            async (...args) => {
              const outcome = await page.evaluate(callInPage, [config, name, args]);
              if (wanted in outcome && outcome.error?.isTyped !== false) return outcome[wanted];
              throw new Error(`${name} gave ${JSON.stringify(outcome)}`);
            },
        },
      );
    return { page, cloud, config, client: calls("value"), failing: calls("error") };
  };
}
