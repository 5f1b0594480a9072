// Under Trusted Types, a script's URL must come from a policy. This one sees only the settings' URLs and our own.

export type Trusted = (url: string) => string;

interface Policy {
  createScriptURL: Trusted;
}

declare const trustedTypes: { createPolicy(name: string, rules: Policy): Policy } | undefined;

const asGiven: Policy = { createScriptURL: (url) => url };
let policy: Policy | false | undefined;

export function trusted(url: string): string {
  try {
    policy ??= typeof trustedTypes === "object" && trustedTypes.createPolicy("tscloud-wasm", asGiven);
  } catch {
    // The page does not allow that name. Its default policy may still take the URL.
    policy = false;
  }
  return (policy || asGiven).createScriptURL(url);
}
