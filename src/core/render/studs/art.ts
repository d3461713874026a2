import { range } from "../../base/numbers.ts";
import { type Point, type Ring, ringOf, sidesOf, signedArea } from "../../geometry/polygon.ts";
import type { Colour } from "../../model/colour.ts";
import { CLEAR } from "../../model/studs/colours.ts";
import type { TurnedPart } from "../../model/studs/parts.ts";
import { type Piece, stanceOf } from "../../model/studs/piece.ts";
import { mix } from "../art/block.ts";
import { linePath, pointPath } from "../art/face.ts";
import { ART_SCALE, type Figure, type Mark, type Sprite, shareSprites } from "../scene.ts";

/** In art units. */
const ART = { stud: 20, plate: 8 };
const KNOB = { radius: 6, height: 4 };

/** Studs to the right, plates up and studs away. */
type Corner = readonly [x: number, y: number, z: number];

/** How pieces are drawn. The front is true to size, and what lies behind it is shifted up and to the right. */
export interface Manner {
  /** In art units for each stud of depth. */
  readonly shift: Point;
  /** The seams' width, and how far their colour is from the piece's own. */
  readonly seam: number;
  readonly contrast: number;
  /** How far its colours are washed out. */
  readonly pallor?: number;
}

/** In art units, y down. */
export const project = ([x, y, z]: Corner, { shift }: Manner): Point => [
  x * ART.stud + z * shift[0],
  -y * ART.plate - z * shift[1],
];

/** Gives each piece's figure. Those that look alike share a sprite. */
export function drawerFor(manner: Manner): (piece: Piece) => Figure {
  const spriteOf = shareSprites<Piece>(
    ({ part, turn, colour }) => `${part.ldraw} ${turn} ${colour.ldraw}`,
    (piece) => pieceSprite(piece, manner),
  );
  return (piece) => {
    const [x, y] = project([piece.x, piece.y, piece.z], manner);
    return { sprite: spriteOf(piece), x: x / ART_SCALE, y: -y / ART_SCALE };
  };
}

const [LIGHT, SHADE, GLASS] = ["#ffffff", "#141a28", "#7fa9c4"];
/** The one colour too dark to show a darker seam. */
const BLACK = 0;

function pieceSprite(piece: Piece, manner: Manner): Sprite {
  const { seam, contrast, pallor = 0 } = manner;
  const { hex, ldraw } = piece.colour;
  const toned = (to: Colour, share: number): Colour => mix(mix(hex, to, share), LIGHT, pallor);
  const stroke =
    piece.colour === CLEAR
      ? mix(GLASS, LIGHT, pallor)
      : ldraw === BLACK
        ? toned(LIGHT, contrast / 2)
        : toned(SHADE, contrast);
  const opacity = piece.colour === CLEAR ? { opacity: contrast + 0.1 } : {};
  const mark = (path: string, fill: Colour): Mark => ({ path, fill, stroke, strokeWidth: seam, ...opacity });
  const tones = { front: toned(LIGHT, 0), top: toned(LIGHT, 0.22), side: toned(SHADE, 0.22) };
  const faces = facesOf(piece).flatMap((face) => {
    const ring = face.map((corner) => project(corner, manner));
    if (signedArea(ring) >= 0) return [];
    // Seen from above, a face that looks up has an area.
    const looksUp = signedArea(face.map(([x, , z]): Point => [x, z])) > 0;
    const looksRight = signedArea(face.map(([, y, z]): Point => [z, y])) > 0;
    return mark(`${linePath(ring)}Z`, looksUp ? tones.top : looksRight ? tones.side : tones.front);
  });
  const [walls, caps] = knobPaths(piece, manner);
  return walls ? [...faces, mark(walls, tones.front), mark(caps, tones.top)] : faces;
}

/** Each anticlockwise, as seen from outside. */
function facesOf({ part, turn }: TurnedPart): Corner[][] {
  const { width, depth, height } = part;
  const profile: Ring = part.profile ?? ringOf({ left: 0, right: depth, bottom: 0, top: height });
  const at = (x: number, [z, y]: Point): Corner =>
    turn === 0
      ? [x, y, z]
      : turn === 1
        ? [z, y, width - x]
        : turn === 2
          ? [width - x, y, depth - z]
          : [depth - z, y, x];
  return [
    profile.map((point) => at(width, point)),
    profile.map((point) => at(0, point)).reverse(),
    ...sidesOf(profile).map(([from, to]) => [at(0, from), at(0, to), at(width, to), at(width, from)]),
  ];
}

/** The walls of all its studs, and their tops. */
function knobPaths(piece: TurnedPart, manner: Manner): [walls: string, caps: string] {
  const { studs, height } = stanceOf(piece);
  const { radius } = KNOB;
  const arc = (across: number): string => `a${radius} ${(radius * manner.shift[1]) / ART.stud} 0 0 0 ${across} 0`;
  const starts = range(studs.width * studs.depth).map((cell) => {
    const [x, z] = [studs.x + (cell % studs.width), studs.z + Math.floor(cell / studs.width)];
    const [across, down] = project([x + 0.5, height, z + 0.5], manner);
    return `M${pointPath([across - radius, down - KNOB.height])}`;
  });
  const wall = `v${KNOB.height}${arc(2 * radius)}v${-KNOB.height}`;
  const cap = arc(2 * radius) + arc(-2 * radius);
  return [starts.map((start) => start + wall).join(""), starts.map((start) => start + cap).join("")];
}
