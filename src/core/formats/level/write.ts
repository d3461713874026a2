import { round } from "../../base/numbers.ts";
import { BIRD_TYPES, FILE_DECIMALS, FILE_GROUND, PIG_TYPES, PLATFORM_SIDE } from "../../model/level/file-format.ts";
import type { Extras, Level, Position, UnknownElement } from "../../model/level/level.ts";
import { escapeText } from "../xml.ts";

type Attributes = Readonly<Record<string, string | number>>;

/**
 * A level as a Science Birds file. The game's loader needs the elements in this order, with white space between them. Items
 * must be self-closing tags, and lists must not be.
 */
export function writeLevel(level: Level): string {
  const { camera, slingshot, highScore } = level;
  const unknownIn = (parent: UnknownElement["parent"]): string[] =>
    (level.unknown ?? []).filter((each) => each.parent === parent).map(unknownItem);
  const children = [
    item("Camera", { ...placeOf(camera), minWidth: camera.minWidth, maxWidth: camera.maxWidth }, camera),
    ...(highScore === undefined ? [] : [item("Score", { highScore })]),
    ...unknownIn("Level"),
    ...list("Birds", birdsOf(level)),
    item("Slingshot", placeOf(slingshot), slingshot),
    ...list("GameObjects", [...objectsOf(level), ...unknownIn("GameObjects")]),
  ];
  const root = list("Level", children, attributesOf({ width: level.width }, level));
  return ['<?xml version="1.0" encoding="utf-8"?>', ...root, ""].join("\n");
}

function birdsOf({ birds, unknown = [] }: Level): string[] {
  const others = unknown
    .filter(({ parent }) => parent === "Birds")
    .map((each) => ({ index: each.index ?? birds.length, line: unknownItem(each) }));
  const known = birds.map((bird, index) => ({ index, line: item("Bird", { type: BIRD_TYPES[bird] }) }));
  return [...others, ...known].sort((a, b) => a.index - b.index).map(({ line }) => line);
}

function objectsOf({ blocks, pigs, tnt, platforms }: Level): string[] {
  const object = (name: string, type: string, material: string, each: Level["tnt"][number], more = {}): string =>
    item(
      name,
      { type, material: material || (each.extra?.material ?? ""), ...placeOf(each), rotation: each.rotation, ...more },
      each,
    );
  return [
    ...blocks.map((block) =>
      object("Block", block.shape, block.material, block, block.colour && { colour: block.colour }),
    ),
    ...pigs.map((pig) => object("Pig", PIG_TYPES[pig.size], "", pig)),
    ...tnt.map((crate) => object("TNT", "", "", crate)),
    ...platforms.map((platform) =>
      object("Platform", "Platform", "", platform, {
        scaleX: ((platform.flipX ? -1 : 1) * platform.width) / PLATFORM_SIDE,
        scaleY: ((platform.flipY ? -1 : 1) * platform.height) / PLATFORM_SIDE,
      }),
    ),
  ];
}

const placeOf = ({ x, y }: Position): Attributes => ({ x, y: y + FILE_GROUND });

const item = (name: string, attributes: Attributes, extras: Extras = {}): string =>
  `<${name}${attributesOf(attributes, extras)} />`;

const unknownItem = ({ name, attributes, text }: UnknownElement): string =>
  text ? `<${name}${attributesOf(attributes, {})}>${textOf(text)}</${name}>` : item(name, attributes);

const list = (name: string, items: readonly string[], attributes = ""): string[] => [
  `<${name}${attributes}>`,
  ...items.map((line) => `  ${line}`),
  `</${name}>`,
];

function attributesOf(attributes: Attributes, { extra = {} }: Extras): string {
  const others = Object.entries(extra).filter(([name]) => !Object.hasOwn(attributes, name));
  return [...Object.entries(attributes), ...others].map(([name, value]) => ` ${name}="${textOf(value)}"`).join("");
}

/** Numbers have a decimal point and no exponent, and text stays on its line. */
const textOf = (value: string | number): string =>
  typeof value === "number"
    ? round(value, FILE_DECIMALS)
        .toFixed(FILE_DECIMALS)
        .replace(/\.?0+$/, "")
    : escapeText(value).replace(/[\t\n\r]/g, (space) => `&#${space.charCodeAt(0)};`);
