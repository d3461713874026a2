import { range, sum } from "../../base/numbers.ts";
import type { Size } from "../../geometry/box.ts";
import type { Point } from "../../geometry/polygon.ts";
import type { Block } from "../../model/structure.ts";
import type { Tone } from "../colour/palette.ts";
import { AIR, SUPPORT } from "../target/grid.ts";
import { gridOfTiles, type Placement } from "../target/tiles.ts";

/**
 * Turns tiles, given from the ground up, into blocks that rest on each other and never overlap: a list for each tile.
 * A support has no source, and all else has source 0.
 */
export function blocksOf(placements: readonly Placement[], tones: readonly Tone[], cell: Size): Block[][] {
  const centres = centresOf(placements, cell);
  const rounding = cell.height / 1e6;
  const tops: number[] = [];
  return placements.map(({ tile, tone }, index): Block[] => {
    const x = centres[index];
    // What lies between the feet of an arch does not carry it.
    const hollow = ((tile.span ?? 0) * cell.width) / 2;
    let landing = 0;
    for (let other = index - 1; other >= 0; other--) {
      if (tops[other] <= landing) continue;
      const apart = Math.abs(centres[other] - x);
      const { width } = placements[other].tile;
      if (2 * apart < tile.width + width - rounding && apart + width / 2 > hollow + rounding) landing = tops[other];
    }
    tops.push(landing + tile.height);
    const { name: shape, width, height } = tile.shape;
    const { material, colour } = tone === SUPPORT ? { material: tones[0].material } : tones[tone - 1];
    return range(tile.layers).map((layer) => {
      const y = landing + ((layer + 0.5) * tile.height) / tile.layers;
      const outline = tile.outline?.map(([across, up]): Point => [x + across, y + up]);
      const block = {
        shape,
        material,
        x,
        y,
        width,
        height,
        rotation: tile.rotation,
        source: tone === SUPPORT ? null : 0,
      };
      return outline || colour ? { ...block, ...(outline && { outline }), ...(colour && { colour }) } : block;
    });
  });
}

/** In cells: the most slack that one run of bricks takes up. With more, its joints would move off their supports. */
const MOST_SHRINKAGE = 1.5;

/**
 * The x of each tile's centre. Many kits' bricks are narrower than their cells, so each run of flat ones is pushed together to
 * hide the cracks: toward the one tile that it touches, or else its own middle. Between two tiles, its joints share the slack.
 */
function centresOf(placements: readonly Placement[], cell: Size): number[] {
  const grid = gridOfTiles(placements);
  const slackOf = ({ tile }: Placement): number => tile.columns * cell.width - tile.width;
  const isFlat = ({ tile }: Placement): boolean => tile.rows === 1 && !tile.outline && !tile.isCentred;
  const meet = (a: Placement, b?: Placement): boolean =>
    a.y === b?.y && a.x + a.tile.columns === b.x && isFlat(a) && isFlat(b);
  const centres: number[] = [];
  for (let first = 0, end = 1; first < placements.length; first = end++) {
    const run = [placements[first]];
    while (meet(placements[end - 1], placements[end]) && sum(run.map(slackOf)) < MOST_SHRINKAGE * cell.width)
      run.push(placements[end++]);
    const [{ x, y }] = run;
    const slack = sum(run.map(slackOf));
    const [touchesLeft, touchesRight] = [x - 1, x + sum(run.map(({ tile }) => tile.columns))].map(
      (column) => isFlat(run[0]) && grid.at(column, y) !== AIR,
    );
    const joint = touchesLeft && touchesRight ? slack / (run.length + 1) : 0;
    let left = x * cell.width + (touchesLeft ? joint : touchesRight ? slack : slack / 2);
    for (const { tile } of run) {
      centres.push(left + tile.width / 2);
      left += tile.width + joint;
    }
  }
  return centres;
}
