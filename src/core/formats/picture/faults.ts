/** For a file that breaks its format. The message completes "The file is damaged or cut off: …". */
export class DamagedPicture extends Error {}

/** What a decoder throws when the data ends early. So does a DataView, which spares the inner loops a check. */
export const cutOff = (): Error => new RangeError("The data ends early");

export const corrupt = (): Error => new DamagedPicture("its pixels cannot be decompressed");
