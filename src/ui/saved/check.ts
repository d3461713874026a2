import { rectanglesOf } from "../../core/model/kits.ts";
import { isPlastic } from "../../core/model/material.ts";
import { partsOf } from "../../core/model/parts.ts";
import type { Block, BuildResult, Structure } from "../../core/model/structure.ts";
import { type Piece, piecesOfBlocks } from "../../core/model/studs/piece.ts";
import { marginOf } from "../../core/physics/statics/lever.ts";
import { placementFault } from "../../core/physics/statics/placement.ts";
import { fallingBody } from "../../core/physics/statics/statics.ts";
import { buildingSteps } from "../../core/physics/statics/steps.ts";
import { supportGraphOf } from "../../core/physics/statics/support-graph.ts";
import { tolerancesFor } from "../../core/physics/statics/tolerances.ts";
import { stepsIfSound } from "../../core/physics/studs/soundness.ts";
import { tiltOf } from "../../core/physics/studs/tilt.ts";
import { structureScene } from "../../core/render/structure.ts";
import { studsScene } from "../../core/render/studs.ts";
import { sceneSvg } from "../../core/render/svg.ts";
import { inferKit } from "../../core/verdict/kit.ts";
import { MOST_PIECES, type SavedBuild } from "../drawing/drawing.ts";

type Proof = Pick<Structure, "margin" | "steps">;

/** Restores the full result from a saved build, if its blocks are proved to stand. Links and files are untrusted. */
export function verifySaved({ sketch, structure, variants, warnings }: SavedBuild): BuildResult | undefined {
  const { blocks } = structure;
  const pieces = piecesOfBlocks(blocks);
  const proof = pieces ? proveStudded(pieces) : proveLoose(blocks);
  if (!proof) return undefined;
  const svg = sceneSvg(pieces ? studsScene(pieces) : structureScene(blocks));
  return { sketch, structure: { ...structure, ...proof, parts: partsOf(blocks) }, variants, warnings, svg };
}

function proveStudded(pieces: readonly Piece[]): Proof | undefined {
  const steps = pieces.length <= MOST_PIECES ? stepsIfSound(pieces) : undefined;
  return steps && { steps, margin: tiltOf(pieces).degrees };
}

/** The structure has to stand both with and without its temporary supports. */
function proveLoose(blocks: readonly Block[]): Proof | undefined {
  const tolerances = tolerancesFor(rectanglesOf(inferKit(blocks)));
  if (blocks.some(({ material }) => isPlastic(material)) || placementFault(blocks, tolerances)) return undefined;
  const margins = [blocks, blocks.filter(({ temporary }) => !temporary)].map((some) => {
    const { bodies } = supportGraphOf(some, tolerances);
    return some.length === 0 || fallingBody(bodies) ? -1 : marginOf(bodies, some);
  });
  const margin = Math.min(...margins);
  return margin < 0 ? undefined : { margin, steps: buildingSteps(blocks, tolerances) };
}
