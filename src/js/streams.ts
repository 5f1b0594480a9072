// Sorts a WebAssembly binary into streams of like bytes: opcodes, locals, offsets and so on. LZMA packs those a tenth
// smaller. Both directions take one walk, and the build checks that they agree.

const OTHER = 0;
/** With the operands that best predict what follows: the functions called, and wide constants. */
const OPCODES = 1;
/** Only how many bytes each function's size takes. Its value follows from the function. */
const SIZES = 2;
const DECLARATIONS = 3;
const WRITES = 4;
/** The first byte of a load's offset. */
const LOADS = 5;
const JUMPS = 6;
const BRANCHES = 7;
const TABLES = 8;
const FLOATS = 9;
const STORES = 10;
/** The other bytes of an offset. */
const FAR_OFFSETS = 11;
/** An alignment, or a block's type, goes by its own opcode. */
const FIRST_OF_DETAILS = 12;
/** A `local.get` or an `i32.const` goes by the opcode that uses it. */
const FIRST_OF_READS = FIRST_OF_DETAILS + 64;
const FIRST_OF_CONSTANTS = FIRST_OF_READS + 256;
const STREAMS = FIRST_OF_CONSTANTS + 256;
/** Each stream's length comes first. */
const HEADER_BYTES = 4 * STREAMS;
const CODE_SECTION = 10;
const SLICE_BYTES = 1 << 16;

/** Moves bytes between the binary and its streams, in one direction or the other. */
interface Mover {
  /** How far the binary has been walked. */
  at: number;
  byte(stream: number): number;
  /** The opcode after the number that comes next. */
  nextOpcode(): number;
  /** Called at the end of a function, whose size stands from `at` up to its `body`. */
  fillSize?(at: number, body: number): void;
}

/** In LEB128. */
function moveNumber(mover: Mover, stream: number): number {
  let value = 0;
  for (let shift = 0, byte = 128; byte > 127; shift += 7) value |= ((byte = mover.byte(stream)) & 127) << shift;
  return value;
}

function moveBytes(mover: Mover, stream: number, count: number): void {
  while (count-- > 0) mover.byte(stream);
}

function moveFunction(mover: Mover): void {
  const start = mover.at;
  moveNumber(mover, SIZES);
  const body = mover.at;
  for (let numbers = 2 * moveNumber(mover, DECLARATIONS); numbers > 0; numbers--) moveNumber(mover, DECLARATIONS);
  for (let depth = 1; depth > 0;) {
    const opcode = mover.byte(OPCODES);
    if (opcode >= 0x02 && opcode <= 0x04) depth++;
    if (opcode === 0x0b) depth--;
    else if (opcode === 0x20) moveNumber(mover, FIRST_OF_READS + mover.nextOpcode());
    else if (opcode === 0x21 || opcode === 0x22) moveNumber(mover, WRITES);
    else if (opcode === 0x41) moveNumber(mover, FIRST_OF_CONSTANTS + mover.nextOpcode());
    else if (opcode >= 0x28 && opcode <= 0x3e) {
      mover.byte(FIRST_OF_DETAILS + opcode);
      if (mover.byte(opcode < 0x36 ? LOADS : STORES) > 127) moveNumber(mover, FAR_OFFSETS);
    } else if (opcode === 0x10 || opcode === 0x42) moveNumber(mover, OPCODES);
    else if (opcode === 0x0c || opcode === 0x0d) moveNumber(mover, opcode === 0x0c ? JUMPS : BRANCHES);
    else if (opcode === 0x0e) for (let left = moveNumber(mover, TABLES); left >= 0; left--) moveNumber(mover, TABLES);
    else if (opcode === 0x43 || opcode === 0x44) moveBytes(mover, FLOATS, opcode === 0x43 ? 4 : 8);
    else if (opcode === 0xfc)
      moveBytes(mover, OPCODES, { 10: 2, 11: 1, 15: 1, 16: 1, 17: 1 }[mover.byte(OPCODES)] ?? 0);
    else if (opcode === 0x11 || (opcode >= 0x02 && opcode <= 0x04) || (opcode >= 0x23 && opcode <= 0x26)) {
      moveNumber(mover, FIRST_OF_DETAILS + opcode);
    }
  }
  mover.fillSize?.(start, body);
}

/** It yields between slices. */
function* walk(mover: Mover, length: number): Generator<void> {
  moveBytes(mover, OTHER, 8);
  while (mover.at < length) {
    const isCode = mover.byte(OTHER) === CODE_SECTION;
    const end = moveNumber(mover, OTHER) + mover.at;
    if (isCode) moveNumber(mover, OTHER);
    while (mover.at < end) {
      const sliceEnd = Math.min(end, mover.at + SLICE_BYTES);
      if (isCode) while (mover.at < sliceEnd) moveFunction(mover);
      else moveBytes(mover, OTHER, sliceEnd - mover.at);
      yield;
    }
  }
}

/** For the build. */
export function splitStreams(binary: Uint8Array): Uint8Array {
  const streams = Array.from({ length: STREAMS }, (): number[] => []);
  const mover: Mover = {
    at: 0,
    byte(stream) {
      streams[stream]!.push(binary[this.at]! & (stream === SIZES ? 128 : 255));
      return binary[this.at++]!;
    },
    nextOpcode() {
      let at = this.at;
      while (binary[at++]! > 127);
      return binary[at]!;
    },
  };
  for (const slices = walk(mover, binary.length); !slices.next().done;);
  const sorted = new Uint8Array(HEADER_BYTES + binary.length);
  streams.forEach(({ length }, stream) => new DataView(sorted.buffer).setUint32(4 * stream, length));
  sorted.set(streams.flat(), HEADER_BYTES);
  return sorted;
}

/** It awaits `pause` between slices. */
export async function joinStreams(sorted: Uint8Array, pause: () => unknown): Promise<Uint8Array<ArrayBuffer>> {
  const binary = new Uint8Array(sorted.length - HEADER_BYTES);
  const [lengths, next] = [new DataView(sorted.buffer, sorted.byteOffset), new Int32Array(STREAMS)];
  for (let stream = 0, at = HEADER_BYTES; stream < STREAMS; at += lengths.getUint32(4 * stream++)) next[stream] = at;
  const mover: Mover = {
    at: 0,
    byte(stream) {
      return (binary[this.at++] = sorted[next[stream]!++]!);
    },
    nextOpcode: () => sorted[next[OPCODES]!]!,
    fillSize(at, body) {
      for (let size = this.at - body; at < body; size >>= 7) binary[at++]! |= size & 127;
    },
  };
  for (const slices = walk(mover, binary.length); !slices.next().done;) await pause();
  return binary;
}
