import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

export default (): WebAssembly.Module =>
  new WebAssembly.Module(readFileSync(createRequire(import.meta.url).resolve("box2d-wasm/dist/es/Box2D.wasm")));
