// The loops that touch every pixel of a picture, in AssemblyScript. `npm run pixels` compiles them to pixels.wasm, and
// src/core calls them through formats/picture/kernel.ts, to decode a file and to find its ink. A `usize` is an address or a
// count of bytes, a `v128` is a SIMD vector of 16 bytes, and a word is 32 bits unless stated.

export { dilateBits } from "./bits";
export { addToCells, averageCells, isOpaque, premultiply } from "./cells";
export { darkenTile, startDarkness } from "./darkness";
export { inflate, startInflating } from "./inflate";
export { jpegCode } from "./jpeg-codes";
export { readScan, scanPart } from "./jpeg-scans";
export { createSpectrum, inverseDct } from "./jpeg-spectrum";
export { alignment, listOutline, listRuns, threshold } from "./marks";
export { allocate, releaseAll, reserve } from "./memory";
export { areEqual, interleave, markChanges, mix, reorient, resample } from "./planes";
export { applyColourKey, applyPalette, expandPixels, flip, unfilter } from "./rows";
export { extremes, measureDiagonals, measureTiles } from "./tiles";
