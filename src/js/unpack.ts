// Unpacks a WebAssembly binary that an entry carries, without holding the page's thread.
import type { Binary } from "./binary.js";
import { decodeLzma } from "./lzma.js";
import { joinStreams } from "./streams.js";

export async function unpack(base64: string): Promise<Binary> {
  // A message, because a background tab delays timers. A simulated DOM may have no channel.
  const channel = typeof MessageChannel === "function" ? new MessageChannel() : undefined;
  channel?.port1.start();
  const pause = () =>
    channel &&
    new Promise((resume) => {
      channel.port1.addEventListener("message", resume, { once: true });
      channel.port2.postMessage(null);
    });

  // The first call has just copied its request, in this turn of the event loop.
  await pause();
  const characters = atob(base64);
  const packed = new Uint8Array(characters.length);
  for (let i = 0; i < characters.length; i++) packed[i] = characters.charCodeAt(i);
  // A quick build packs nothing, and a binary begins with a zero.
  const binary = packed[0] === 0 ? packed : await joinStreams(await decodeLzma(packed, pause), pause);
  channel?.port1.close();
  return binary;
}
