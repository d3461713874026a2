// Helpers for reading a picture file's bytes, and the errors for a damaged file.

/** For a file that breaks its format. The message completes "The file is damaged or cut off: …". */
export class DamagedPicture extends Error {}

/** For data that ends early. It is a RangeError, as a DataView throws, so reads through a DataView need no bounds check. */
export const cutOff = (): Error => new RangeError("The data ends early");
export const corrupt = (): Error => new DamagedPicture("its pixels cannot be decompressed");
export const badHeader = (): Error => new DamagedPicture("its header is not valid");

export const dataView = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** A short tag, such as the name of a chunk. */
export const tagAt = (bytes: Uint8Array, at: number, length = 4): string =>
  String.fromCharCode(...bytes.subarray(at, at + length));
