// IndexedDB, with promises.

const [NAME, VERSION] = ["tscloud-planner", 1];
/** `entries` lists the desks, so that the list needs none of them loaded. */
const STORES = ["entries", "desks", "maps", "answers"] as const;
/** A browser may never answer, as while another tab holds up a deletion. */
const PATIENCE_MS = 10_000;

export type Stores = Record<(typeof STORES)[number], IDBObjectStore>;

export function resultOf<Value>(request: IDBRequest<Value>): Promise<Value> {
  return new Promise((resolve, reject) => {
    request.addEventListener("success", () => resolve(request.result));
    request.addEventListener("error", () => reject(request.error));
  });
}

function open(): Promise<IDBDatabase> {
  return new Promise((resolve, reject) => {
    const request = indexedDB.open(NAME, VERSION);
    request.addEventListener("upgradeneeded", () => STORES.forEach((name) => request.result.createObjectStore(name)));
    resultOf(request).then(resolve, reject);
    setTimeout(() => reject(new Error("IndexedDB does not answer.")), PATIENCE_MS);
  });
}

/**
 * All of `work` is stored, or none of it. It may await only `resultOf`.
 * Each transaction has a connection of its own, so none can go stale or hold up a later version.
 */
export async function transact<Value>(
  mode: IDBTransactionMode,
  work: (stores: Stores) => Promise<Value>,
): Promise<Value> {
  const database = await open();
  const transaction = database.transaction(STORES, mode);
  database.close();
  const ended = new Promise((resolve, reject) => {
    transaction.addEventListener("complete", resolve);
    transaction.addEventListener("abort", () => reject(transaction.error));
  });
  const stores = Object.fromEntries(STORES.map((name) => [name, transaction.objectStore(name)])) as Stores;
  const working = work(stores).catch((error: unknown) => {
    if (!transaction.error) transaction.abort();
    throw error;
  });
  const [value] = await Promise.all([working, ended]);
  return value;
}
