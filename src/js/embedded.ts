// The WebAssembly binary that the default entry carries.
import deflatedBase64 from "built:wasm";
import { type Binary, nodeModule } from "./binary.js";

export async function embeddedBinary(): Promise<Binary> {
  // Node's web streams take longer to start than zlib takes to finish.
  const zlib = nodeModule("node:zlib");
  if (zlib) return zlib.inflateSync(nodeModule("node:buffer").Buffer.from(deflatedBase64, "base64"));

  const characters = atob(deflatedBase64);
  const deflated = new Uint8Array(characters.length);
  for (let i = 0; i < characters.length; i++) deflated[i] = characters.charCodeAt(i);
  return new Response(new Blob([deflated]).stream().pipeThrough(new DecompressionStream("deflate"))).arrayBuffer();
}
