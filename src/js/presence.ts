// Lets any tab tell whether another is still working on a task.

type Release = () => void;

const HEARTBEAT_MS = 5000;
/** A tab in the background may get only one timer a minute. */
const STALE_MS = 150_000;

const keyOf = (id: string): string => `tscloud-wasm/task/${id}`;

/** Holds a Web Lock until it is released or this thread ends. It rejects where there are no locks. */
export function holdLock(name: string): Promise<Release> {
  return new Promise((resolve, reject) => {
    navigator.locks.request(name, { mode: "shared" }, () => new Promise<void>(resolve)).catch(reject);
  });
}

/** For pages served over plain HTTP, which have no locks. After a crash, the claim outlives the tab until it is stale. */
function holdHeartbeat(key: string): Release {
  const clear = () => localStorage.removeItem(key);
  const beat = () => {
    try {
      localStorage.setItem(key, String(Date.now()));
    } catch {
      // The first beat made room for the key, so storage has been turned off since.
    }
  };
  localStorage.setItem(key, String(Date.now()));
  const timer = setInterval(beat, HEARTBEAT_MS);
  addEventListener("pageshow", beat);
  addEventListener("pagehide", clear);
  return () => {
    clearInterval(timer);
    removeEventListener("pageshow", beat);
    removeEventListener("pagehide", clear);
    clear();
  };
}

function hasHeartbeat(key: string): boolean {
  try {
    if (Date.now() - Number(localStorage.getItem(key)) < STALE_MS) return true;
    localStorage.removeItem(key);
  } catch {
    // Then no tab can have claimed it this way.
  }
  return false;
}

export function claim(id: string): Promise<Release> {
  return holdLock(keyOf(id)).catch(() => holdHeartbeat(keyOf(id)));
}

export async function isClaimed(id: string): Promise<boolean> {
  const locks = await globalThis.navigator?.locks?.query().catch(() => undefined);
  return locks?.held?.some(({ name }) => name === keyOf(id)) || hasHeartbeat(keyOf(id));
}
