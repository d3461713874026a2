import { expect, test } from "vitest";
import { partsOf } from "../../../src/core/model/parts.ts";
import { STUD_COLOURS } from "../../../src/core/model/studs/colours.ts";
import { cuboidOf, STUD_PARTS, TURNS } from "../../../src/core/model/studs/parts.ts";
import { blockOfPiece, pieceOfBlock, sizeOfPieces } from "../../../src/core/model/studs/piece.ts";
import { cuboid, HOUSE, shaped } from "../../support/studs.ts";

test("no two parts or colours share a name or a number", () => {
  for (const field of ["name", "ldraw", "rebrickable", "bricklink"])
    expect(new Set(STUD_PARTS.map((part) => part[field])).size).toBe(43);
  for (const field of ["name", "ldraw", "hex", "bricklink"])
    expect(new Set(STUD_COLOURS.map((colour) => colour[field])).size).toBe(28);
});

test("a brick or plate is found by its size, either way round", () => {
  expect(cuboidOf(4, 2, 3)).toMatchObject({ part: { name: "brick 2 × 4" }, turn: 0 });
  expect(cuboidOf(1, 2, 1)).toMatchObject({ part: { name: "plate 1 × 2" }, turn: 1 });
  expect(cuboidOf(2, 2, 3).turn).toBe(0);
  expect([cuboidOf(5, 2, 3), cuboidOf(1, 1, 2)]).toEqual([undefined, undefined]);
});

test("a block is in millimetres, and a slope seen from the side has its outline", () => {
  // biome-ignore format: a table
  expect(blockOfPiece(shaped("3040b", 1, -1, 3, 1))).toEqual({
    shape: "3040b", material: "plastic", colour: "#b40000", rotation: 0, source: 0, facing: "left",
    x: 0, y: 14.4, z: 12, width: 16, height: 9.6, depth: 8,
    outline: [[-8, 9.6], [8, 9.6], [8, 19.2], [0, 19.2], [-8, 11.2]],
  });
  expect(sizeOfPieces(HOUSE)).toEqual({ width: 160, height: 121.6, depth: 48 });
});

test("every part in every turn comes back from its block", () => {
  for (const { ldraw, profile } of STUD_PARTS) {
    for (const turn of TURNS) {
      const piece = shaped(ldraw, turn, -7, 11, 2, "clear");
      const back = pieceOfBlock(JSON.parse(JSON.stringify(blockOfPiece(piece))));
      expect(blockOfPiece(back)).toEqual(blockOfPiece(piece));
      if (profile) expect(back).toEqual(piece);
    }
  }
});

// biome-ignore format: a table
test.each([
  { shape: "constructor" }, { colour: "#b40001" }, { x: 9 }, { x: "8" }, { x: 8e9 }, { y: -4.8 }, { z: undefined },
  { width: 24 }, { height: 3.2 }, { depth: Number.NaN }, { rotation: 90 }, { facing: "up" },
])("a block with %o is no piece", (change) => {
  expect(pieceOfBlock({ ...blockOfPiece(shaped("3039", 1, 0, 0)), ...change })).toBeUndefined();
});

test.each([[null], [undefined], [7], ["3001"], [[]]])("nor is %j", (value) => {
  expect(pieceOfBlock(value)).toBeUndefined();
});

test("the parts list counts a part once, however it is turned", () => {
  const parts = partsOf([cuboid(1, 2, 3, 0, 0), cuboid(2, 1, 3, 0, 3)].map(blockOfPiece));
  expect(parts).toMatchObject([{ shape: "3004", name: "red brick 1 × 2", width: 16, depth: 8, count: 2 }]);
});
