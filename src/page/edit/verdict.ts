import type { Client } from "../../client/index.ts";
import { writeLevel } from "../../core/formats/level/write.ts";
import type { Level, LevelBlock } from "../../core/model/level/level.ts";
import type { StabilityResult } from "../../core/model/level/results.ts";
import { asLoose } from "../../core/model/material.ts";
import { loosen } from "../../core/physics/loosen.ts";
import { counted } from "../../core/render/words.ts";
import { type AsyncJob, createJob } from "../../ui/state/job.ts";
import { button } from "../../ui/widgets/controls.ts";
import { html } from "../../ui/widgets/dom.ts";
import { icon } from "../../ui/widgets/icons.ts";
import type { Editor } from "./editor.ts";
import { clashIn, itemsOf, unknownObjectsIn } from "./items.ts";

export interface LevelVerdict extends Pick<StabilityResult, "stable" | "tipping"> {
  /** The blocks to point at. */
  readonly culprits: readonly LevelBlock[];
  readonly supports: readonly LevelBlock[];
  readonly blocks: number;
  /** It moves, but so little that Play shows it standing. */
  readonly settles?: boolean;
}

/** Has the service judge the level after each edit, as a simulation would hold up the page. */
export function followVerdict(
  client: Client,
  { level }: Editor,
  lifetime: AbortSignal,
): { job: AsyncJob<LevelVerdict>; retry(): void } {
  const job = createJob<LevelVerdict>(lifetime);
  function update(): void {
    const { busy, value, problem } = level.get();
    job.clear();
    if (busy || problem || !value || itemsOf(value).length === 0 || unknownObjectsIn(value).length > 0) return;
    job.run((signal) => judge(client, value, signal));
  }
  level.watch(update);
  return { job, retry: update };
}

async function judge(client: Client, level: Level, signal: AbortSignal): Promise<LevelVerdict> {
  const { stable, tipping, supports, warnings } = await client.judgeStability(writeLevel(level), { signal });
  const settles = warnings.some(({ code }) => code === "settles");
  const verdict = { stable: stable || settles, settles, blocks: level.blocks.length };
  // Blocks that overlap push each other over, and then the overlap is what there is to mend.
  const clash = !verdict.stable && clashIn(level.blocks);
  if (clash) return { ...verdict, culprits: clash, supports: [] };
  if (settles && !tipping?.floating) return { ...verdict, culprits: [], supports: [] };
  const culprits = tipping ? [level.blocks[tipping.block]] : [];
  const props = supports.flatMap((each) => ("shape" in each ? { ...each, material: asLoose(each.material) } : []));
  return { ...verdict, tipping, culprits, supports: props };
}

export function verdictViews(verdict: AsyncJob<LevelVerdict>, editor: Editor): Record<"words" | "mends", HTMLElement> {
  const words = html("p", { class: "summary", role: "status" });
  const prop = button({ label: "Prop it up", class: "outlined prop" }, () => {
    const [level, supports = []] = [editor.level.get().value, verdict.get().value?.supports];
    if (level) editor.commit({ items: itemsOf(loosen({ ...level, blocks: [...level.blocks, ...supports] })) });
  });
  const takeOut = button({ label: "Take them out", class: "outlined prop" }, editor.removeStrangers);
  function update(): void {
    const [{ busy, value, problem }, level] = [verdict.get(), editor.level.get().value];
    const strangers = level ? unknownObjectsIn(level).length : 0;
    prop.hidden = !value?.supports.length;
    takeOut.hidden = strangers === 0;
    if (strangers > 0) words.replaceChildren(`It has ${counted(strangers, "thing")} that this game does not know`);
    else if (value) words.replaceChildren(headlineOf(value), " ", html("span", {}, reasonFor(value)));
    else if (busy || problem) words.replaceChildren(busy ? "Checking…" : "Not checked");
    else words.replaceChildren("Pick a block below, then tap where it goes");
  }
  verdict.watch(update);
  return { words, mends: html("div", {}, prop, takeOut) };
}

const headlineOf = ({ stable }: LevelVerdict): HTMLElement =>
  html(
    "strong",
    { class: stable ? "verdict" : "verdict bad" },
    icon(stable ? "check" : "close"),
    stable ? "It stands" : "It falls",
  );

function reasonFor({ stable, settles, blocks, tipping, culprits }: LevelVerdict): string {
  if (settles) return tipping ? "The ringed block drops a little first" : "It shifts a little first";
  if (stable) return counted(blocks, "block");
  if (tipping) return tipping.floating ? "The ringed block is in the air" : `The ringed block tips ${tipping.side}`;
  return culprits.length > 0 ? "The ringed blocks are squashed together" : "Something would drop or roll";
}
