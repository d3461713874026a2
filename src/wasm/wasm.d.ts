declare module "*.wasm" {
  const binary: WebAssembly.Module | BufferSource;
  export default binary;
}
