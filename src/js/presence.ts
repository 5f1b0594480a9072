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

/** WebKit takes a page's locks when it goes into the back/forward cache, and does not give them back. */
async function keepLock(name: string): Promise<Release> {
  const holds = [Promise.resolve(await holdLock(name))];
  const onShow = ({ persisted }: PageTransitionEvent) => persisted && holds.push(holdLock(name).catch(() => () => {}));
  addEventListener("pageshow", onShow);
  return () => {
    removeEventListener("pageshow", onShow);
    for (const hold of holds) void hold.then((release) => release());
  };
}

/**
 * For pages served over plain HTTP, which have no locks. After a crash, the claim outlives the tab until it is stale.
 * A page that is frozen, as in the back/forward cache, gets its claim back unless a reader has found it stale.
 */
function holdHeartbeat(key: string, onLost: () => void): Release {
  let [written, isAway, isHeld] = [Date.now(), false, true];
  localStorage.setItem(key, String(written));

  function write(time: number): void {
    try {
      if (Date.now() - written >= STALE_MS && localStorage.getItem(key) !== String(written)) {
        stopBeating();
        return onLost();
      }
      localStorage.setItem(key, String((written = time)));
    } catch {
      // The first beat made room for the key, so storage has been turned off since.
    }
  }

  function onPageEvent({ type, persisted }: PageTransitionEvent): void {
    isAway = type === "pagehide";
    if (isAway && !persisted) release();
    else write(isAway ? 0 : Date.now());
  }

  function stopBeating(): void {
    isHeld = false;
    clearInterval(timer);
    removeEventListener("pageshow", onPageEvent);
    removeEventListener("pagehide", onPageEvent);
  }

  function release(): void {
    if (isHeld) localStorage.removeItem(key);
    stopBeating();
  }

  const timer = setInterval(() => isAway || write(Date.now()), HEARTBEAT_MS);
  addEventListener("pageshow", onPageEvent);
  addEventListener("pagehide", onPageEvent);
  return release;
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

/** @param onLost Called if another tab has since been told that nobody works on the task. */
export function claim(id: string, onLost: () => void): Promise<Release> {
  return keepLock(keyOf(id)).catch(() => holdHeartbeat(keyOf(id), onLost));
}

export async function isClaimed(id: string): Promise<boolean> {
  const locks = await globalThis.navigator?.locks?.query().catch(() => undefined);
  return locks?.held?.some(({ name }) => name === keyOf(id)) || hasHeartbeat(keyOf(id));
}
