/** A place on land: a name, its centre, and how far addresses spread from it. */
export type Area = readonly [name: string, latitude: number, longitude: number, radiusKm: number];

const KM_PER_DEGREE = 111.2;

/** Seeded draws (mulberry32), so that a sample is the same on every visit. */
export class Random {
  #state: number;

  constructor(seed: number) {
    this.#state = seed;
  }

  fraction(): number {
    this.#state = (this.#state + 0x6d2b79f5) | 0;
    let bits = Math.imul(this.#state ^ (this.#state >>> 15), this.#state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  }

  integer(lowest: number, highest: number): number {
    return lowest + Math.floor(this.fraction() * (highest - lowest + 1));
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.integer(0, items.length - 1)] as Item;
  }

  placeIn([, latitude, longitude, radiusKm]: Area): { x: number; y: number } {
    const degrees = (radiusKm * Math.sqrt(this.fraction())) / KM_PER_DEGREE;
    const angle = 2 * Math.PI * this.fraction();
    const x = longitude + (degrees * Math.cos(angle)) / Math.cos((latitude * Math.PI) / 180);
    const y = latitude + degrees * Math.sin(angle);
    return { x: Number(x.toFixed(5)), y: Number(y.toFixed(5)) };
  }
}
