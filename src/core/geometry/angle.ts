export const radiansOf = (degrees: number): number => (degrees * Math.PI) / 180;
export const degreesOf = (radians: number): number => (radians * 180) / Math.PI;

/** The unit vector at an angle in degrees. */
export const cosSin = (degrees: number): [cos: number, sin: number] => [
  Math.cos(radiansOf(degrees)),
  Math.sin(radiansOf(degrees)),
];
