// An independent check of a studded model, from its JSON alone. It shares no logic with the proof: it finds joints cell
// by cell, and asks HiGHS for the least grip with which the four corners of every joint can hold all the pieces.
import loadHighs from "highs";

const highs = await loadHighs();

const sum = (values) => values.reduce((a, b) => a + b, 0);
const INVERTED = ["3665a", "3660a", "4287a", "3747a"];
const STUDLESS = ["3043", "3044b", "54200"];

/** In studs and plates. `grams` on a block overrides its weight. */
function solidOf(block) {
  const [width, depth, height] = [block.width / 8, block.depth / 8, Math.round(block.height / 3.2)];
  const [x, z, bottom] = [block.x / 8, block.z / 8, Math.round(block.y / 3.2 - height / 2)];
  const cells = Array.from({ length: width * depth }, (_, at) => [
    x - width / 2 + (at % width),
    z - depth / 2 + Math.floor(at / width),
  ]);
  const isTall = ([u, w]) =>
    ({
      left: u + 1 === x + width / 2,
      right: u === x - width / 2,
      front: w + 1 === z + depth / 2,
      back: w === z - depth / 2,
    })[block.facing];
  const isInverted = INVERTED.includes(block.shape);
  const studs = STUDLESS.includes(block.shape) ? [] : block.facing && !isInverted ? cells.filter(isTall) : cells;
  const isNarrow = Math.min(width, depth) === 1;
  const grams =
    block.grams ?? (isNarrow ? 0.06 + 0.372 * cells.length : 0.09 + 0.26 * cells.length) * Math.max(0.5, height / 3);
  return {
    x,
    z,
    bottom,
    top: bottom + height,
    cells,
    studs,
    sockets: isInverted ? cells.filter(isTall) : cells,
    isNarrow,
    grams,
  };
}

function contactsOf(solids) {
  const studs = new Map(solids.flatMap(({ studs, top }, index) => studs.map((cell) => [`${cell} ${top}`, index])));
  return solids.flatMap(({ sockets, bottom }, upper) => {
    const lowerAt = (cell) => (bottom === 0 ? "table" : studs.get(`${cell} ${bottom}`));
    const lowers = new Set(sockets.map(lowerAt).filter((lower) => lower !== undefined));
    return [...lowers].map((lower) => ({ lower, upper, cells: sockets.filter((cell) => lowerAt(cell) === lower) }));
  });
}

/** The least share of their grip that the blocks need, or Infinity if none will do. */
export function leastStrain(blocks) {
  const solids = blocks.map(solidOf);
  const rows = solids.map(() => [[], [], []]);
  const clamps = [];
  for (const [number, { lower, upper, cells }] of contactsOf(solids).entries()) {
    const reach = lower === "table" ? 0.5 : solids[upper].isNarrow ? 0.25 : 0.125;
    const [xs, zs] = [0, 1].map((axis) => {
      const centres = cells.map((cell) => cell[axis] + 0.5);
      return [Math.min(...centres) - reach, Math.max(...centres) + reach];
    });
    const forces = xs.flatMap((x, i) => zs.map((z, j) => [`p${number}_${i}${j}`, 1, x, z]));
    if (lower !== "table") {
      forces.push([`c${number}`, -1, sum(xs) / 2, sum(zs) / 2]);
      clamps.push(`c${number} - ${(solids[upper].isNarrow ? 400 : 300) * cells.length} strain <= 0`);
    }
    for (const [name, up, x, z] of forces) {
      for (const index of lower === "table" ? [upper] : [upper, lower]) {
        const factors = [1, x - solids[index].x, z - solids[index].z].map((arm) => (index === upper ? up : -up) * arm);
        for (const [axis, factor] of factors.entries())
          rows[index][axis].push(`${factor < 0 ? "-" : "+"} ${Math.abs(factor)} ${name}`);
      }
    }
  }
  if (rows.some(([terms]) => terms.length === 0)) return Infinity;
  const balances = rows.flatMap((three, index) =>
    three.map((terms, axis) => `${terms.join("\n")} = ${axis === 0 ? solids[index].grams : 0}`),
  );
  const answer = highs.solve(`Minimize\n strain\nSubject To\n${[...balances, ...clamps].join("\n")}\nEnd`);
  return answer.Status === "Optimal" ? answer.ObjectiveValue : Infinity;
}

/** The degrees by which the table can lean, tried in every whole degree of direction. */
export function leastTilt(blocks) {
  const solids = blocks.map(solidOf);
  const centre = (place) =>
    sum(solids.map((solid) => solid.grams * place(solid))) / sum(solids.map(({ grams }) => grams));
  const [x, y, z] = [centre(({ x }) => x), centre(({ bottom, top }) => (bottom + top) / 2), centre(({ z }) => z)];
  const feet = solids.flatMap(({ bottom, sockets }) => (bottom === 0 ? sockets : []));
  const rooms = Array.from({ length: 360 }, (_, degrees) => {
    const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
    return Math.max(...feet.map(([u, w]) => (u + Number(cos > 0) - x) * cos + (w + Number(sin > 0) - z) * sin));
  });
  return (Math.atan2(8 * Math.min(...rooms), 3.2 * y) * 180) / Math.PI;
}

/** Why the steps cannot be followed, if they cannot. The model is solved after every `stride`th step. */
export function stepFaults(blocks, steps, stride = 1): string[] {
  const order = steps.flat();
  if (order.length !== blocks.length || !blocks.every((_, index) => order.includes(index)))
    return ["the steps do not name each block once"];
  const contacts = contactsOf(order.map((index) => solidOf(blocks[index])));
  const misplaced = order.flatMap((index, rank) => {
    const isOn = contacts.some(({ lower, upper }) => upper === rank && (lower === "table" || lower < rank));
    const isUnder = contacts.some(({ lower, upper }) => lower === rank && upper < rank);
    return isOn === isUnder ? `block ${index} goes ${isOn ? "between two others" : "in the air"}` : [];
  });
  const stageOf = (step) => steps.slice(0, step + 1).flatMap((some) => some.map((index) => blocks[index]));
  const falls = steps.flatMap((_, step) =>
    step % stride === 0 && leastStrain(stageOf(step)) > 1 + 1e-6 ? `it falls after step ${step}` : [],
  );
  return [...misplaced, ...falls];
}

/** A model's figures, and every reason why it is not sound. `faults` is empty for one that is. */
export function soundness(blocks, steps, stride = Math.ceil(steps.length / 5)) {
  const solids = blocks.map(solidOf);
  const taken = solids.flatMap(({ cells, bottom, top }) =>
    cells.flatMap((cell) => Array.from({ length: top - bottom }, (_, up) => [...cell, bottom + up])),
  );
  const joints = contactsOf(solids).filter(({ lower }) => lower !== "table");
  const lifted = new Set([0]);
  for (const index of lifted)
    for (const { lower, upper } of joints) if (lower === index || upper === index) lifted.add(lower).add(upper);
  const [strain, tilt] = [leastStrain(blocks), leastTilt(blocks)];
  const faults = [
    !taken.every((cell) => cell.every(Number.isInteger) && cell[2] >= 0) && "a block is off the grid",
    new Set(taken.map(String)).size < taken.length && "a block is inside another",
    lifted.size < blocks.length && `${blocks.length - lifted.size} blocks come away`,
    strain > 0.25 + 1e-6 && `it needs ${strain} of its grip`,
    tilt < 10 && `it topples at ${tilt} degrees`,
    ...stepFaults(blocks, steps, stride),
  ].filter(Boolean);
  return { strain, tilt, faults };
}
