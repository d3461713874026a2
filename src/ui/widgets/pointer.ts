// Turns mouse, touch, stylus and keyboard input on an SVG picture into drags, hovers and pinches.

import { clamp } from "../../core/base/numbers.ts";
import { distance, lerp, type Point } from "../../core/geometry/polygon.ts";
import { html } from "./dom.ts";

/** What a surface does from a press to its release. Points are in its own coordinates. */
export interface Drag {
  move(point: Point): void;
  end(): void;
  cancel(): void;
}

export interface Gestures {
  /** `reach` is the hit radius, which is larger for a finger. */
  press(point: Point, reach: number): Drag | undefined;
  hover?(point: Point | undefined): void;
  /** A two-finger or wheel gesture has moved the point `from` to `to`, and zoomed by `factor`. */
  pinch?(from: Point, to: Point, factor: number): void;
  /** While this is true, the wheel pans the view instead of scrolling the page. */
  isZoomed?(): boolean;
}

const REACH_PX = { fine: 7, touch: 14 };
const KEY_STEP_PX = { normal: 16, fine: 2 };
/** Scrolling this far doubles the size. A trackpad reports its pinch as scrolling with Ctrl. */
const WHEEL_DOUBLING_PX = 140;
/** A second touch starts a pinch, unless the stroke is longer than this or is not a finger's. Then it is a resting hand. */
const STROKE_PX = 40;
const ARROWS: Record<string, Point> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/**
 * Makes a picture answer to mouse, finger and pen alike, and to the keyboard: the arrows move a cursor, and Enter
 * presses and releases it. Returns the frame to put on the page.
 */
export function interactive(picture: SVGSVGElement, label: string, gestures: Gestures): HTMLElement {
  const cursor = html("span", { class: "cursor" });
  const frame = html("div", { class: "surface cover", tabindex: 0, role: "application" }, picture, cursor);
  frame.ariaLabel = `${label}. Arrow keys move the cursor; Enter presses and releases it.`;
  frame.addEventListener("pointerleave", () => gestures.hover?.(undefined));
  const pointer = createPointer(picture, gestures);
  followPointer(frame, pointer);
  followKeys(frame, cursor, pointer);
  if (gestures.pinch) followPinch(frame, pointer, gestures);
  return frame;
}

/** A surface's single logical pointer, shared by all input devices. It takes client coordinates, in pixels. */
function createPointer(picture: SVGSVGElement, gestures: Gestures) {
  let drag: Drag | undefined;
  const inverse = (): DOMMatrix => DOMMatrix.fromMatrix(picture.getScreenCTM() ?? undefined).inverse();
  function locate([clientX, clientY]: Point): Point {
    const { x, y } = inverse().transformPoint({ x: clientX, y: clientY });
    return [x, y];
  }
  return {
    isDown: (): boolean => drag !== undefined,
    down(at: Point, reach: number): void {
      drag = gestures.press(locate(at), reach * inverse().a);
      drag?.move(locate(at));
    },
    move: (at: Point): void => (drag ? drag.move(locate(at)) : gestures.hover?.(locate(at))),
    lift(how: "end" | "cancel"): void {
      const finished = drag;
      drag = undefined;
      finished?.[how]();
    },
    pinch: (from: Point, to: Point, factor: number): void => gestures.pinch?.(locate(from), locate(to), factor),
  };
}
type Pointer = ReturnType<typeof createPointer>;

const positionOf = ({ clientX, clientY }: MouseEvent): Point => [clientX, clientY];

function followPointer(frame: HTMLElement, pointer: Pointer): void {
  let pressed: number | undefined;
  const release = (how: "end" | "cancel") => (event: PointerEvent) => {
    if (event.pointerId !== pressed) return;
    pressed = undefined;
    pointer.lift(how);
  };
  frame.addEventListener("pointerdown", (event) => {
    // A second finger, or a palm, does not take over the stroke.
    if (event.button !== 0 || pressed !== undefined) return;
    pressed = event.pointerId;
    frame.setPointerCapture(pressed);
    frame.classList.remove("keyed");
    pointer.lift("cancel");
    pointer.down(positionOf(event), event.pointerType === "touch" ? REACH_PX.touch : REACH_PX.fine);
  });
  frame.addEventListener("pointermove", (event) => {
    // A finger whose stroke was cancelled by a pinch must not count as hovering.
    const isFollowed =
      pressed === undefined ? event.pointerType !== "touch" : pressed === event.pointerId && pointer.isDown();
    if (isFollowed) pointer.move(positionOf(event));
  });
  frame.addEventListener("pointerup", release("end"));
  frame.addEventListener("pointercancel", release("cancel"));
  // Despite touch-action, Chromium takes a quick stroke for a fling, and swallows the next tap to stop it.
  frame.addEventListener("touchmove", (event) => event.preventDefault(), { passive: false });
}

function followPinch(frame: HTMLElement, pointer: Pointer, { isZoomed }: Gestures): void {
  const fingers = new Map<number, Point>();
  let travel = 0;
  // Runs in the capture phase, to see `pointer` as it was before this press.
  const land = ({ pointerType, pointerId, clientX, clientY }: PointerEvent): void => {
    const isResting = pointer.isDown() && (fingers.size === 0 || travel > STROKE_PX);
    if (pointerType !== "touch" || isResting) return;
    travel = 0;
    if (fingers.set(pointerId, [clientX, clientY]).size === 2) pointer.lift("cancel");
  };
  frame.addEventListener("pointerdown", land, { capture: true });
  frame.addEventListener("pointermove", ({ pointerId, clientX, clientY }) => {
    const [before, now]: [Point | undefined, Point] = [fingers.get(pointerId), [clientX, clientY]];
    if (!before) return;
    fingers.set(pointerId, now);
    travel += distance(before, now);
    const other = [...fingers.values()].find((each) => each !== now);
    if (!other) return;
    const factor = distance(now, other) / (distance(before, other) || 1);
    pointer.pinch(lerp(before, other, 0.5), lerp(now, other, 0.5), factor);
  });
  for (const type of ["pointerup", "pointercancel"] as const) {
    frame.addEventListener(type, ({ pointerId }) => fingers.delete(pointerId));
  }
  frame.addEventListener("wheel", (event) => {
    if (!event.ctrlKey && !isZoomed?.()) return;
    event.preventDefault();
    const point = positionOf(event);
    if (event.ctrlKey) pointer.pinch(point, point, 2 ** (-event.deltaY / WHEEL_DOUBLING_PX));
    else pointer.pinch(point, [point[0] - event.deltaX, point[1] - event.deltaY], 1);
  });
}

function followKeys(frame: HTMLElement, cursor: HTMLElement, pointer: Pointer): void {
  // The cursor's position, as fractions of the frame, so that it keeps its place when the frame is resized.
  let [across, down] = [0.5, 0.5];
  frame.addEventListener("keydown", (event) => {
    const { left, top, width, height } = frame.getBoundingClientRect();
    const position = (): Point => [left + across * width, top + down * height];
    if (event.key in ARROWS) {
      const [x, y] = ARROWS[event.key];
      const step = event.shiftKey ? KEY_STEP_PX.fine : KEY_STEP_PX.normal;
      [across, down] = [clamp(across + (x * step) / width, 0, 1), clamp(down + (y * step) / height, 0, 1)];
      pointer.move(position());
    } else if (event.key === "Enter") {
      if (pointer.isDown()) pointer.lift("end");
      else pointer.down(position(), REACH_PX.fine);
    } else if (event.key === "Escape" && pointer.isDown()) pointer.lift("cancel");
    else return;
    event.preventDefault();
    frame.classList.add("keyed");
    cursor.classList.toggle("down", pointer.isDown());
    Object.assign(cursor.style, { left: `${100 * across}%`, top: `${100 * down}%` });
  });
}
