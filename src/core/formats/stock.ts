import { malformed } from "../base/errors.ts";
import { cheapest } from "../base/lists.ts";
import { sum } from "../base/numbers.ts";
import { validate } from "../base/validate.ts";
import { type Colour, contrast, rgbOf } from "../model/colour.ts";
import { type Kit, type KitName, resolveKit } from "../model/kits.ts";
import { type Stock, stockSchema, tallied } from "../model/stock.ts";
import { CLEAR, STUD_COLOURS } from "../model/studs/colours.ts";
import { partNumbered } from "../model/studs/parts.ts";
import { type PartsList, readPartsList } from "./parts-list.ts";
import { parseJson } from "./text.ts";

/** The option `stock` in any of its forms, as a list of a kit's shapes. */
export function openStock(given: Stock | string, kit: KitName | Kit): PartsList {
  if (typeof given !== "string") return kit === "studs" ? studded(given) : loose(given, resolveKit(kit));
  // A form's field can hold a list only as text.
  if (/^\s*\[/.test(given)) return openStock(validate(stockSchema, parseJson(given), "invalid_stock"), kit);
  if (kit === "studs") return readPartsList(given);
  const forms = "a list of { shape, colour, count }. A Rebrickable or BrickLink list needs kit=studs";
  throw malformed("invalid_stock", `The stock must be ${forms}.`);
}

function loose(items: Stock, kit: Kit): PartsList {
  const names = kit.map(({ name }) => name);
  const stock = items.map(({ shape: given, colour, count }, index) => {
    const shape = names.includes(given) ? given : names.find((name) => name.toLowerCase() === given.toLowerCase());
    if (shape) return { shape, ...(colour && { colour: colour.toLowerCase() }), count };
    const detail = `stock[${index}].shape: The kit has no ${JSON.stringify(given)}. Its shapes are ${names.join(", ")}.`;
    throw malformed("invalid_stock", detail);
  });
  return { stock: tallied(stock), skipped: 0 };
}

function studded(items: Stock): PartsList {
  const stock = items.flatMap(({ shape, colour, count }) => {
    const part = partNumbered(shape);
    return part ? { shape: part.ldraw, ...(colour && { colour: brickColourOf(colour.toLowerCase()) }), count } : [];
  });
  return { stock: tallied(stock), skipped: sum(items.map(({ shape, count }) => (partNumbered(shape) ? 0 : count))) };
}

/** The nearest that bricks are made in. Clear is nearly white, so it has to be asked for exactly. */
function brickColourOf(colour: Colour): Colour {
  const distanceOf = (hex: Colour): number =>
    hex === CLEAR.hex && hex !== colour ? Infinity : contrast(rgbOf(hex), rgbOf(colour));
  return cheapest(STUD_COLOURS, ({ hex }) => distanceOf(hex))?.hex ?? colour;
}
