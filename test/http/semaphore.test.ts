import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { createSemaphore } from "../../src/http/semaphore.ts";

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

/** Each visitor's `leave` is set on entry, and `isTurnedAway` on a timeout. */
function visit(amounts) {
  const queueFor = createSemaphore(10);
  return amounts.map((amount) => {
    const visitor = { caller: new AbortController() };
    const { hold, leave } = queueFor(visitor.caller.signal);
    hold(amount).then((isIn) => Object.assign(visitor, isIn ? { hold, leave } : { isTurnedAway: true }));
    return visitor;
  });
}

const inside = (visitors) => visitors.map(({ leave }) => leave !== undefined);

test("lets in what fits, and keeps the rest in order of arrival", async () => {
  const visitors = visit([4, 4, 6, 1]);
  await vi.advanceTimersByTimeAsync(100);
  expect(inside(visitors)).toEqual([true, true, false, false]);
  visitors[0].leave();
  await vi.advanceTimersByTimeAsync(100);
  expect(inside(visitors)).toEqual([true, true, true, false]);
});

test("one who asks for more keeps their turn", async () => {
  const visitors = visit([2, 9]);
  await vi.advanceTimersByTimeAsync(100);
  expect(await visitors[0].hold(10)).toBe(true);
  expect(inside(visitors)).toEqual([true, false]);
});

test("frees the place of one whose caller has gone, inside or in the queue", async () => {
  const visitors = visit([10, 10, 10]);
  visitors[0].caller.abort();
  visitors[1].caller.abort();
  await vi.advanceTimersByTimeAsync(100);
  expect(inside(visitors)).toEqual([true, false, true]);
});

test("turns away one who has waited too long", async () => {
  // Each of the first three stays for a whole lease of 10 s, and nobody waits longer than 20 s.
  const last = visit([10, 10, 10, 1]).at(-1);
  await vi.advanceTimersByTimeAsync(19_900);
  expect(last.isTurnedAway).toBeUndefined();
  await vi.advanceTimersByTimeAsync(200);
  expect(last.isTurnedAway).toBe(true);
});

test("takes back the place of one who never leaves", async () => {
  const visitors = visit([10, 10]);
  await vi.advanceTimersByTimeAsync(9900);
  expect(inside(visitors)).toEqual([true, false]);
  await vi.advanceTimersByTimeAsync(200);
  expect(inside(visitors)).toEqual([true, true]);
});
