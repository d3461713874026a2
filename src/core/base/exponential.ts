// Math.log, Math.exp and ** differ in the last bit between JavaScript engines, which can make a search choose other blocks.
// These use only + − × ÷, so the service, Node and every browser build the same structure. They are accurate to 1e-13.

const bits = new DataView(new ArrayBuffer(8));

export function log(x: number): number {
  if (!(x > 1e-300 && x < Infinity)) return Math.log(x);
  // x = 2^exponent × m, with m between √½ and √2.
  bits.setFloat64(0, x);
  const exponent = (bits.getInt32(0) - 0x3fe6a09e) >> 20;
  bits.setInt32(0, bits.getInt32(0) - (exponent << 20));
  const m = bits.getFloat64(0);
  const s = (m - 1) / (m + 1);
  const z = s * s;
  const series = 1 + z * (1 / 3 + z * (1 / 5 + z * (1 / 7 + z * (1 / 9 + z * (1 / 11 + z * (1 / 13 + z / 15))))));
  return exponent * Math.LN2 + 2 * s * series;
}

export function exp(x: number): number {
  if (!(Math.abs(x) < 700)) return Math.exp(x);
  const exponent = Math.round(x / Math.LN2);
  const rest = x - exponent * Math.LN2;
  let series = 1;
  for (let term = 12; term > 0; term--) series = 1 + (series * rest) / term;
  bits.setInt32(0, (exponent + 1023) << 20);
  bits.setInt32(4, 0);
  return series * bits.getFloat64(0);
}

/** Geometric interpolation: `from` at a share of 0, and `to` at 1. */
export const geometricallyBetween = (from: number, to: number, share: number): number =>
  from * exp(share * log(to / from));
