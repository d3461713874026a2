import type { BuildResult } from "../core/model/structure.ts";

type Previous = Pick<BuildResult, "sketch" | "structure">;

interface Build {
  /** Copied as JSON, since the caller may change its lists later. */
  readonly strokes: readonly string[];
  readonly options: string;
  readonly sent?: Previous;
  readonly answer: Previous;
}

/** What to send with one request, and how to remember its answer. */
interface Turn {
  readonly previous?: Previous;
  keep(answer: BuildResult): void;
}

/**
 * Remembers the last build of pen strokes, so that the next stroke of the same drawing keeps its blocks.
 * A different drawing, or different options, get no `previous`, and so are built from scratch.
 */
export function createMemory(): (input: unknown, options: { previous?: Previous }) => Turn | undefined {
  let last: Build | undefined;
  return (input, { previous: own, ...given }) => {
    const drawn = (input as { strokes?: unknown } | null)?.strokes;
    if (!Array.isArray(drawn)) return undefined;
    const strokes = drawn.map((stroke) => JSON.stringify(stroke));
    const set = Object.entries(given).filter(([, value]) => value !== undefined);
    const options = JSON.stringify(set.sort(([a], [b]) => a.localeCompare(b)));
    const previous = own ?? (last?.options === options ? previousFor(strokes, last) : undefined);
    return {
      previous,
      keep({ sketch, structure }) {
        last = { strokes, options, sent: previous, answer: JSON.parse(JSON.stringify({ sketch, structure })) };
      },
    };
  };
}

function previousFor(strokes: readonly string[], last: Build): Previous | undefined {
  // The same drawing again, perhaps in another format, must repeat the request to get the same blocks.
  if (strokes.join() === last.strokes.join()) return last.sent;
  const earlier = new Set(last.strokes);
  const shared = strokes.filter((stroke) => earlier.has(stroke)).length;
  // It is the same drawing if strokes were only added or only removed, allowing for one that was extended.
  return shared > 0 && shared >= Math.min(strokes.length, last.strokes.length) - 1 ? last.answer : undefined;
}
