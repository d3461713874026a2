// Checks whether the level in the editor stands, and shows why not.

import type { Client } from "../../client/index.ts";
import { writeLevel } from "../../core/formats/level/write.ts";
import type { Level, LevelBlock } from "../../core/model/level/level.ts";
import type { StabilityResult } from "../../core/model/level/results.ts";
import { asLoose } from "../../core/model/material.ts";
import { openJoints } from "../../core/physics/gaps.ts";
import { plural } from "../../core/render/words.ts";
import type { AsyncJob } from "../../ui/state.ts";
import { statusView, summaryLine, verdictNodes } from "../../ui/views/status.ts";
import { button } from "../../ui/widgets/controls.ts";
import { html } from "../../ui/widgets/dom.ts";
import type { Editor } from "./editor.ts";
import { findOverlap, itemsOf, unknownObjectsIn } from "./items.ts";

export interface EditorVerdict extends Pick<StabilityResult, "stable" | "tipping"> {
  /** The blocks to highlight as the cause. */
  readonly culprits: readonly LevelBlock[];
  readonly supports: readonly LevelBlock[];
  readonly blocks: number;
  /** The level moves, but so little that Play shows it standing. */
  readonly settles?: boolean;
}

async function judge(client: Client, level: Level, signal: AbortSignal): Promise<EditorVerdict> {
  const { stable, tipping, supports, warnings } = await client.judgeStability(writeLevel(level), { signal });
  const settles = warnings.some(({ code }) => code === "settles");
  const verdict = { stable: stable || settles, settles, blocks: level.blocks.length };
  // Overlapping blocks push each other over, so report the overlap and not the fall.
  const clash = !verdict.stable && findOverlap(level.blocks);
  if (clash) return { ...verdict, culprits: clash, supports: [] };
  if (settles && !tipping?.floating) return { ...verdict, culprits: [], supports: [] };
  const culprits = tipping ? [level.blocks[tipping.block]] : [];
  const props = supports.flatMap((each) => ("shape" in each ? { ...each, material: asLoose(each.material) } : []));
  return { ...verdict, tipping, culprits, supports: props };
}

/** Shows the verdict after each edit. The service judges the level, since a simulation here would block the page. */
export function verdictViews(client: Client, editor: Editor, verdict: AsyncJob<EditorVerdict>) {
  function check(): void {
    const level = editor.level.current();
    verdict.clear();
    if (!level || itemsOf(level).length === 0 || unknownObjectsIn(level).length > 0) return;
    verdict.run((signal) => judge(client, level, signal));
  }
  editor.level.watch(check);

  const words = summaryLine();
  const prop = button({ label: "Prop it up", class: "outlined prop" }, () => {
    const [level, supports = []] = [editor.level.get().value, verdict.get().value?.supports];
    if (level) editor.commit({ items: itemsOf(openJoints({ ...level, blocks: [...level.blocks, ...supports] })) });
  });
  const takeOut = button({ label: "Take them out", class: "outlined prop" }, () => {
    const level = editor.level.get().value;
    if (level) editor.change({ ...level, unknown: level.unknown?.filter(({ parent }) => parent === "Level") });
  });
  verdict.watch(({ busy, value, problem }) => {
    const level = editor.level.get().value;
    const unknown = level ? unknownObjectsIn(level).length : 0;
    prop.hidden = !value?.supports.length;
    takeOut.hidden = unknown === 0;
    if (unknown > 0) words.replaceChildren(`It has ${plural(unknown, "thing")} that this game does not know`);
    else if (value) words.replaceChildren(...verdictNodes(value.stable, reasonFor(value)));
    else if (busy || problem) words.replaceChildren(busy ? "Checking…" : "Not checked");
    else words.replaceChildren("Pick a block below, then tap where it goes");
  });
  const status = statusView(verdict, { doing: "Checking", retry: check });
  return { words, fixes: html("div", {}, prop, takeOut), status };
}

function reasonFor({ stable, settles, blocks, tipping, culprits }: EditorVerdict): string {
  if (settles) return tipping ? "The ringed block drops a little first" : "It shifts a little first";
  if (stable) return plural(blocks, "block");
  if (tipping) return tipping.floating ? "The ringed block is in the air" : `The ringed block tips ${tipping.side}`;
  return culprits.length > 0 ? "The ringed blocks are squashed together" : "Something would drop or roll";
}
