// IndexedDB as three tables of text, keyed by task id. What the texts mean is in src/local/task/record.rs.

const NAME = "tscloud-wasm";
const RECORDS = "tasks";
const STORES = [RECORDS, "requests", "plans"];

/** The store and the end of the key of a task's record, request, plan, and `from` and `balance`. */
const PARTS = [...STORES.map((name) => [name, ""] as const), ["requests", "/settings"] as const];

/** A connection that is silent for this long is taken for dead. */
const SILENCE_MS = 4000;

/** One for each part. `undefined` leaves a part as it was, and `null` removes it. */
type Texts = Array<string | null | undefined>;

/** Makes a transaction's requests, and gives what reads their outcome once it has committed. */
type Work<T> = (transaction: IDBTransaction, fail: (thrown: unknown) => void) => () => T;

let connection: Promise<IDBDatabase | undefined> | undefined;

/** Without `create`, a missing database stays missing: merely asking about a task leaves no trace. */
function open(create: boolean): Promise<IDBDatabase | undefined> {
  return new Promise((resolve, reject) => {
    const request = indexedDB.open(NAME, 1);
    request.addEventListener("upgradeneeded", () => {
      if (create) return STORES.forEach((name) => request.result.createObjectStore(name));
      resolve(undefined);
      request.transaction?.abort();
    });
    request.addEventListener("error", (event) => {
      event.preventDefault();
      reject(request.error);
    });
    request.addEventListener("success", () => {
      const database = request.result;
      // The next transaction then fails, and opens another.
      database.addEventListener("versionchange", () => database.close());
      resolve(database);
    });
  });
}

function attempt<T>(database: IDBDatabase, mode: IDBTransactionMode, work: Work<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const transaction = database.transaction(STORES, mode, { durability: "relaxed" });
    const outcome = work(transaction, (thrown) => {
      reject(thrown);
      transaction.abort();
    });
    transaction.addEventListener("abort", () => reject(transaction.error));
    transaction.addEventListener("complete", () => resolve(outcome()));
  });
}

/** Safari can close a connection without an event, so a transaction that fails or hangs is tried on a new one. */
async function transact<T>(mode: IDBTransactionMode, work: Work<T>, mayRetry = true): Promise<T | undefined> {
  const connect = () => open(mode === "readwrite");
  const own = (connection = connection?.then((known) => known ?? connect()) ?? connect());
  let timer: ReturnType<typeof setTimeout> | undefined;
  const silence = new Promise<never>((_, reject) => mayRetry && (timer = setTimeout(reject, SILENCE_MS)));
  try {
    return await Promise.race([silence, own.then((database) => database && attempt(database, mode, work))]);
  } catch (thrown) {
    if ((thrown as Error | undefined)?.name === "QuotaExceededError") throw thrown;
    // Closing lets the transactions under way finish.
    connection?.then((database) => database?.close()).catch(() => {});
    connection = undefined;
    if (!mayRetry) throw thrown;
    return transact(mode, work, false);
  } finally {
    clearTimeout(timer);
  }
}

async function get(ask: (transaction: IDBTransaction) => IDBRequest[]): Promise<unknown[]> {
  const results = await transact("readonly", (transaction) => {
    const requests = ask(transaction);
    return () => requests.map((request) => request.result);
  });
  return results ?? [];
}

export const read = (id: string): Promise<unknown[]> =>
  get((transaction) => PARTS.map(([name, ending]) => transaction.objectStore(name).get(id + ending)));

export const record = async (id: string): Promise<unknown> =>
  (await get((transaction) => [transaction.objectStore(RECORDS).get(id)]))[0];

export const records = async (): Promise<unknown> =>
  (await get((transaction) => [transaction.objectStore(RECORDS).getAll()]))[0] ?? [];

/** Writes what `decide` gives for the stored record, in the transaction that read it. Says whether it gave any. */
export const write = (id: string, decide: (stored: unknown) => Texts | undefined): Promise<boolean | undefined> =>
  transact("readwrite", (transaction, fail) => {
    let texts: Texts | undefined;
    const stored = transaction.objectStore(RECORDS).get(id);
    stored.addEventListener("success", () => {
      try {
        texts = decide(stored.result);
        PARTS.forEach(([name, ending], index) => {
          const [store, text] = [transaction.objectStore(name), texts?.[index]];
          if (text === null) store.delete(id + ending);
          else if (text !== undefined) store.put(text, id + ending);
        });
        transaction.commit?.();
      } catch (thrown) {
        fail(thrown);
      }
    });
    return () => texts !== undefined;
  });
