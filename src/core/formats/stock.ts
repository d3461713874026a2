import { malformed } from "../base/errors.ts";
import { cheapest } from "../base/lists.ts";
import { validate } from "../base/validate.ts";
import { type Colour, colourDistance, rgbOf } from "../model/colour.ts";
import { type Kit, type KitName, resolveKit } from "../model/kits.ts";
import { type Stock, type StockItem, stockSchema } from "../model/stock.ts";
import { CLEAR, STUD_COLOURS } from "../model/studs/colours.ts";
import { partNumbered } from "../model/studs/parts.ts";
import { type PartsList, readPartsList, withoutUnknown } from "./parts-list.ts";
import { parseJson } from "./text.ts";

/** The option `stock` in any of its forms, as a list of a kit's shapes. */
export function openStock(given: Stock | string, kit: KitName | Kit): PartsList {
  if (typeof given !== "string") {
    return withoutUnknown(kit === "studs" ? given.map(studded) : loose(given, resolveKit(kit)));
  }
  // A list sent in a form field arrives as JSON text.
  if (/^\s*\[/.test(given)) return openStock(validate(stockSchema, parseJson(given), "invalid_stock"), kit);
  if (kit === "studs") return readPartsList(given);
  const forms = "a list of { shape, colour, count }. A Rebrickable or BrickLink list needs kit=studs";
  throw malformed("invalid_stock", `The stock must be ${forms}.`);
}

function loose(items: Stock, kit: Kit): Stock {
  const names = kit.map(({ name }) => name);
  return items.map(({ shape: given, colour, count }, index) => {
    const shape = names.includes(given) ? given : names.find((name) => name.toLowerCase() === given.toLowerCase());
    if (shape) return { shape, ...(colour && { colour: colour.toLowerCase() }), count };
    const detail = `stock[${index}].shape: The kit has no ${JSON.stringify(given)}. Its shapes are ${names.join(", ")}.`;
    throw malformed("invalid_stock", detail);
  });
}

function studded({ shape, colour, count }: StockItem): StockItem {
  const part = partNumbered(shape);
  return { shape: part?.ldraw ?? "", ...(part && colour && { colour: brickColourOf(colour.toLowerCase()) }), count };
}

/** The nearest colour that bricks are made in. Clear is very close to white, so it is chosen only on an exact match. */
function brickColourOf(colour: Colour): Colour {
  const distanceOf = (hex: Colour): number =>
    hex === CLEAR.hex && hex !== colour ? Infinity : colourDistance(rgbOf(hex), rgbOf(colour));
  return cheapest(STUD_COLOURS, ({ hex }) => distanceOf(hex))?.hex ?? colour;
}
