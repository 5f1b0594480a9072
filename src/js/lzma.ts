// Decodes the .lzma format, which packs the binary a quarter smaller than gzip. It is here because the libraries add
// 9 KB or cannot pause, and the page's thread must not be held. Its input is the build's own, so nothing is checked.

const HEADER_BYTES = 13;
const SLICE_BYTES = 1 << 15;
const STATES = 12;
/** States below this follow a literal. */
const LITERAL_STATES = 7;

/** Each holds the chance, in 2048, that its next bit is 0. */
const chances = (count: number): Uint16Array => new Uint16Array(count).fill(1024);

class RangeDecoder {
  /** The range, then the code. In a typed array, so that engines keep them as integers. */
  private readonly registers = new Int32Array(2);
  private position = HEADER_BYTES + 1;

  constructor(private readonly input: Uint8Array) {
    while (this.position < HEADER_BYTES + 5) this.shift();
    this.registers[0] = -1;
  }

  private shift(): void {
    this.registers[0]! <<= 8;
    this.registers[1] = (this.registers[1]! << 8) | this.input[this.position++]!;
  }

  bit(model: Uint16Array, index: number): number {
    const { registers } = this;
    const chance = model[index]!;
    const bound = Math.imul(registers[0]! >>> 11, chance);
    let bit = 0;
    if (registers[1]! >>> 0 < bound >>> 0) {
      registers[0] = bound;
      model[index] = chance + ((2048 - chance) >> 5);
    } else {
      registers[0] = (registers[0]! - bound) | 0;
      registers[1] = (registers[1]! - bound) | 0;
      model[index] = chance - (chance >> 5);
      bit = 1;
    }
    if (registers[0] >>> 24 === 0) this.shift();
    return bit;
  }

  /** `count` bits with even chances. */
  plain(count: number): number {
    const { registers } = this;
    let value = 0;
    while (count--) {
      const half = (registers[0]! >>>= 1);
      const bit = registers[1]! >>> 0 < half ? 0 : 1;
      registers[1] = (registers[1]! - (half & -bit)) | 0;
      value = 2 * value + bit;
      if (half >>> 24 === 0) this.shift();
    }
    return value;
  }

  /** `count` bits, highest first, each modelled by those before it. */
  tree(model: Uint16Array, offset: number, count: number): number {
    let node = 1;
    while (node >> count === 0) node = 2 * node + this.bit(model, offset + node);
    return node - (1 << count);
  }

  reversedTree(model: Uint16Array, offset: number, count: number): number {
    let value = 0;
    for (let bits = this.tree(model, offset, count); count--; bits >>= 1) value = 2 * value + (bits & 1);
    return value;
  }

  /** A byte that is modelled by `expected` for as long as their bits agree. */
  byteLike(model: Uint16Array, offset: number, expected: number): number {
    let node = 1;
    for (let shift = 7, agrees = true; shift >= 0; shift--) {
      const expectedBit = (expected >> shift) & 1;
      const bit = this.bit(model, offset + node + (agrees ? 256 << expectedBit : 0));
      agrees &&= bit === expectedBit;
      node = 2 * node + bit;
    }
    return node & 255;
  }
}

/** Gives a reader of match lengths, less the shortest, which is 2. */
function lengthReader(decoder: RangeDecoder): (phase: number) => number {
  const [choice, short, medium, long] = [chances(2), chances(128), chances(128), chances(256)];
  return (phase) => {
    if (!decoder.bit(choice, 0)) return decoder.tree(short, 8 * phase, 3);
    return decoder.bit(choice, 1) ? 16 + decoder.tree(long, 0, 8) : 8 + decoder.tree(medium, 8 * phase, 3);
  };
}

/** Gives a reader of match distances, less the shortest, which is 1. */
function distanceReader(decoder: RangeDecoder): (length: number) => number {
  const [slots, near, lowBits] = [chances(256), chances(128), chances(16)];
  return (length) => {
    const slot = decoder.tree(slots, 64 * Math.min(length, 3), 6);
    if (slot < 4) return slot;
    const count = (slot >> 1) - 1;
    const base = (2 + (slot & 1)) << count;
    if (slot < 14) return base + decoder.reversedTree(near, base - slot, count);
    return base + 16 * decoder.plain(count - 4) + decoder.reversedTree(lowBits, 0, 4);
  };
}

/** It needs the size in the header, and the usual settings (lc 3, lp 0, pb 2). It awaits `pause` between slices. */
export async function decodeLzma(input: Uint8Array, pause: () => unknown): Promise<Uint8Array<ArrayBuffer>> {
  const output = new Uint8Array(new DataView(input.buffer, input.byteOffset).getUint32(5, true));
  const decoder = new RangeDecoder(input);
  const [newLength, repeatLength, newDistance] = [
    lengthReader(decoder),
    lengthReader(decoder),
    distanceReader(decoder),
  ];
  const [literals, isMatch, isLong] = [chances(8 * 768), chances(4 * STATES), chances(4 * STATES)];
  const [isRepeat, isOlder] = [chances(STATES), chances(3 * STATES)];
  /** The last four distances, latest first. */
  const recent = new Int32Array(4);
  let [state, at] = [0, 0];

  function literal(): void {
    const offset = at && 768 * (output[at - 1]! >> 5);
    output[at] =
      state < LITERAL_STATES
        ? decoder.tree(literals, offset, 8)
        : decoder.byteLike(literals, offset, output[at - recent[0]! - 1]!);
    at++;
    state = state < 10 ? Math.max(0, state - 3) : state - 6;
  }

  function copy(distance: number, age: number, count: number, nextState: number): void {
    for (; age > 0; age--) recent[age] = recent[age - 1]!;
    recent[0] = distance;
    for (const end = at + count; at < end; at++) output[at] = output[at - distance - 1]!;
    state = nextState;
  }

  function match(phase: number): void {
    const followsLiteral = state < LITERAL_STATES;
    if (!decoder.bit(isRepeat, state)) {
      const length = newLength(phase);
      return copy(newDistance(length), 3, length + 2, followsLiteral ? 7 : 10);
    }
    let age = 0;
    while (age < 3 && decoder.bit(isOlder, 3 * state + age)) age++;
    if (age === 0 && !decoder.bit(isLong, 4 * state + phase)) copy(recent[0]!, 0, 1, followsLiteral ? 9 : 11);
    else copy(recent[age]!, age, repeatLength(phase) + 2, followsLiteral ? 8 : 11);
  }

  function decodeUntil(end: number): void {
    while (at < end) {
      if (decoder.bit(isMatch, 4 * state + (at & 3))) match(at & 3);
      else literal();
    }
  }

  while (at < output.length) {
    await pause();
    decodeUntil(Math.min(at + SLICE_BYTES, output.length));
  }
  return output;
}
