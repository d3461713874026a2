import { svg } from "./dom.ts";

/** The app's line icons, as SVG paths on a 24 × 24 grid. */
const ICONS = {
  select: "M6 4l13 7.5-5.8 1.7L10.5 19z",
  pen: "M4 20l1-4.5L16 4.5a2.47 2.47 0 0 1 3.5 3.5L8.5 19zM14 6.5l3.5 3.5",
  rectangle: "M4 6h16v12H4z",
  line: "M3 8h18M7 8v12M17 8v12M7 8V4M17 8V4",
  eraser: "M9 19l-5-5L14 4l7 7-8 8zM9 9l7 7M9 19h11",
  correct:
    "M10 3.2a9 9 0 0 1 4 0M18 5.3a9 9 0 0 1 2.3 3.2M21 13a9 9 0 0 1-1.3 3.6M16.5 19.8a9 9 0 0 1-3.5 1.2M8.5 20.3a9 9 0 0 1-3-2M3.3 14.3a9 9 0 0 1 0-4M5 6.3l1.3-1.3M8.5 16v-4.5L12 8l3.5 3.5V16z",
  undo: "M8 5L4 9l4 4M4 9h10a5 5 0 0 1 0 10h-4",
  redo: "M16 5l4 4-4 4M20 9H10a5 5 0 0 0 0 10h4",
  trash: "M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13M10 11v5M14 11v5",
  camera: "M3 8h4l2-3h6l2 3h4v11H3zM12 10a3 3 0 1 0 0 6 3 3 0 0 0 0-6",
  picture: "M4 5h16v14H4zM4 16l5-5 4 4 2.5-2.5L20 17M15.5 9h.1",
  sparkle: "M10 6q1 6 7 7-6 1-7 7-1-6-7-7 6-1 7-7zM18.5 3v5M16 5.5h5",
  dice: "M7 4h10a3 3 0 0 1 3 3v10a3 3 0 0 1-3 3H7a3 3 0 0 1-3-3V7a3 3 0 0 1 3-3zM8.5 8.5h.1M15.5 8.5h.1M12 12h.1M8.5 15.5h.1M15.5 15.5h.1",
  link: "M10 14a4 4 0 0 0 5.7 0l3.5-3.5a4 4 0 0 0-5.7-5.7l-1 1M14 10a4 4 0 0 0-5.7 0l-3.5 3.5a4 4 0 0 0 5.7 5.7l1-1",
  download: "M12 4v11M7 10l5 5 5-5M4 20h16",
  open: "M3 19V5h6l2 3h8v3M3 19l3-8h16l-3 8z",
  theme: "M12 4a8 8 0 1 0 0 16 8 8 0 0 0 0-16zM12 4v16M12 9l4-4M12 14l6.5-6.5M12 19l8-8",
  play: "M8 5l11 7-11 7z",
  stop: "M6 6h12v12H6z",
  restart: "M4 5v5h5M4.5 10A8 8 0 1 1 5 16",
  eye: "M2 12q10-13 20 0-10 13-20 0zM12 9.5a2.5 2.5 0 1 0 0 5 2.5 2.5 0 0 0 0-5",
  check: "M5 12.5l4.5 4.5L19 7",
  close: "M6 6l12 12M18 6L6 18",
  plus: "M5 12h14M12 5v14",
  minus: "M5 12h14",
  magnet: "M5 4h4v8a3 3 0 0 0 6 0V4h4v8a7 7 0 0 1-14 0zM5 8h4M15 8h4",
  back: "M14.5 5l-7 7 7 7",
  next: "M9.5 5l7 7-7 7",
  star: "M12 3.5l2.6 5.5 6 .8-4.4 4.2 1.1 6-5.3-2.9L6.7 20l1.1-6-4.4-4.2 6-.8z",
  share: "M12 15V3M8 7l4-4 4 4M8 11H5v10h14V11h-3",
  expand: "M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5",
  fill: "M11 4l8 8-7 7-8-8zM11 4L9 2M4 11h14M20.5 16q-3 4.5 0 4.5t0-4.5z",
  more: "M5 11.5v1M12 11.5v1M19 11.5v1",
  menu: "M4 7h16M4 12h16M4 17h16",
  info: "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18zM12 11v5.5M12 7.6v.1",
  idea: "M9.5 17v-1.5a6 6 0 1 1 5 0V17zM10 20.5h4",
  blocks: "M4 13h7v7H4zM13 13h7v7h-7zM6 11l6-7 6 7z",
  steps: "M4 20v-5h5v-5h5V5h6v15z",
  print: "M7 9V4h10v5M7 17H4V9h16v8h-3M7 14h10v6H7z",
  gallery: "M4 4h7v7H4zM13 4h7v7h-7zM4 13h7v7H4zM13 13h7v7h-7z",
  copy: "M9 9h11v11H9zM5 15H4V4h11v1",
  key: "M8 10a4 4 0 1 0 0 8 4 4 0 0 0 0-8zM11 11l8-7M16 6.7l2.5 2.8",
} as const;

export type IconName = keyof typeof ICONS;

export const icon = (name: IconName): SVGSVGElement =>
  svg("svg", { class: "icon", viewBox: "0 0 24 24", "aria-hidden": "true" }, svg("path", { d: ICONS[name] }));
