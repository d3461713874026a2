import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

export default (): WebAssembly.Module =>
  new WebAssembly.Module(readFileSync(createRequire(import.meta.url).resolve("@jsquash/webp/codec/dec/webp_dec.wasm")));
