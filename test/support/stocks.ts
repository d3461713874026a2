import { expect } from "vitest";

/** So many of each shape, in each colour. */
export const stockOf = (counts: Record<string, number>, colours: (string | undefined)[] = [undefined]) =>
  colours.flatMap((colour) =>
    Object.entries(counts).map(([shape, count]) => ({ shape, count, ...(colour && { colour }) })),
  );

export const BRICK_COLOURS = { white: "#f4f4f4", black: "#1b2a34", red: "#b40000", blue: "#1e5aa8", yellow: "#fac80a" };

export const TUB = stockOf(
  { 3005: 10, 3004: 14, 3622: 4, 3010: 8, 3003: 10, 3002: 3, 3001: 8, 3020: 3, 3022: 2, 3795: 1 },
  Object.values(BRICK_COLOURS),
);

/** Each block is one of the stock's, in its colour. A studded item with no colour may be of any. */
export function expectInStock(blocks, stock) {
  const left = stock.map((item) => ({ ...item }));
  for (const { shape, colour, depth } of blocks) {
    const own = left.filter((item) => item.shape === shape && item.count > 0);
    const item = own.find((each) => each.colour === colour) ?? own.find((each) => depth && !each.colour);
    expect(item, `there is another ${colour} ${shape}`).toBeDefined();
    item.count--;
  }
}
