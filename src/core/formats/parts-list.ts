// Reads lists of studded parts, as exported by Rebrickable or BrickLink, even after a spreadsheet has saved them again.
import { dsvFormat } from "d3-dsv";
import { malformed, overLimit } from "../base/errors.ts";
import { LIMITS } from "../base/limits.ts";
import { sum } from "../base/numbers.ts";
import { mergeStock, type Stock } from "../model/stock.ts";
import { STUD_COLOURS } from "../model/studs/colours.ts";
import { partNumbered } from "../model/studs/parts.ts";
import { tagsOf, type XmlFormat } from "./xml.ts";

export interface PartsList {
  readonly stock: Stock;
  /** How many pieces were ignored, because we never build with their part or colour. */
  readonly skipped: number;
}

/** A row of either format, as it was written. */
interface Entry {
  /** For error messages, such as "Row 7". */
  readonly place: string;
  readonly part: string;
  readonly colour: string;
  readonly quantity: string;
}

/** The colour id that means "any colour", in each numbering. */
const ANY_COLOUR = { ldraw: 9999, bricklink: 0 };

/** Reads a Rebrickable CSV or a BrickLink XML. */
export function readPartsList(text: string): PartsList {
  if (text.length > LIMITS.stockBytes) throw tooLong(`${LIMITS.stockBytes} characters`);
  const isXml = /^\s*</.test(text);
  const [entries, ids] = isXml ? [bricklinkEntries(text), "bricklink" as const] : [csvEntries(text), "ldraw" as const];
  if (entries.length > LIMITS.stockRows) throw tooLong(`${LIMITS.stockRows} rows`);
  const items = entries.map((entry) => {
    if (!entry.part) throw badEntry(entry, "has no part number");
    const id = entry.colour ? numberIn(entry, "colour") : ANY_COLOUR[ids];
    const [part, colour] = [partNumbered(entry.part), STUD_COLOURS.find((each) => each[ids] === id)];
    const count = numberIn(entry, "quantity");
    if (count < 0) throw badEntry(entry, "has a quantity below 0");
    return {
      shape: part && (colour || id === ANY_COLOUR[ids]) ? part.ldraw : "",
      ...(colour && { colour: colour.hex }),
      count,
    };
  });
  return withoutUnknown(items);
}

/** Drops the items whose `shape` is empty, and counts their pieces as skipped. */
export const withoutUnknown = (items: Stock): PartsList => ({
  stock: mergeStock(items.filter(({ shape }) => shape)),
  skipped: sum(items.map(({ shape, count }) => (shape ? 0 : count))),
});

const tooLong = (limit: string): Error => overLimit("too_many_items", `The stock is over the limit of ${limit}.`);

const badEntry = ({ place }: Entry, fault: string): Error =>
  malformed("invalid_stock", `${place} of the stock ${fault}.`);

/** A whole number, which a spreadsheet may have written as 8.0, 8,00 or 1,200. */
function numberIn(entry: Entry, field: "colour" | "quantity"): number {
  const digits = entry[field].replace(/[.,]00?$/, "").replace(/(?<!\d)(\d{1,3})[.,'\s](\d{3})$/, "$1$2");
  if (digits && Number.isSafeInteger(Number(digits))) return Number(digits);
  const written = JSON.stringify(entry[field].slice(0, 40));
  throw badEntry(entry, `has ${written} for its ${field}, which must be a whole number`);
}

/** The headings in Rebrickable's exports and downloads, in lower case and with only their letters kept. */
const HEADINGS = { part: /^part(num(ber)?|id)?$/, colour: /^colou?r(id)?$/, quantity: /^(quantity|qty)$/ };

/** A title and notes may come before the headings. */
const MOST_TITLE_ROWS = 20;

function csvEntries(text: string): Entry[] {
  const columnsIn = (cells: readonly string[]): number[] =>
    Object.values(HEADINGS).map((name) =>
      cells.findIndex((cell) => name.test(cell.toLowerCase().replace(/[^a-z]/g, ""))),
    );
  const isHeading = (cells: readonly string[]): boolean => !columnsIn(cells).includes(-1);
  const start = text.split(/\r\n?|\n/, MOST_TITLE_ROWS);
  const delimiter = [",", ";", "\t"].find((each) => start.some((line) => isHeading(line.split(each))));
  const rows = delimiter ? dsvFormat(delimiter).parseRows(text, (cells) => cells.map((cell) => cell.trim())) : [];
  const first = rows.findIndex(isHeading);
  if (first < 0) {
    const forms = "a Rebrickable CSV, with the headings Part, Color and Quantity, or a BrickLink XML";
    throw malformed("invalid_stock", `The stock must be ${forms}.`);
  }
  const columns = columnsIn(rows[first]);
  return rows.flatMap((cells, index) => {
    if (index <= first || !cells.some(Boolean) || cells.some((cell) => /^(sub)?total:?$/i.test(cell))) return [];
    const [part, colour, quantity] = columns.map((column) => cells[column] ?? "");
    return { place: `Row ${index + 1}`, part, colour, quantity };
  });
}

const BRICKLINK: XmlFormat = {
  name: "stock",
  code: "invalid_stock",
  tags: 30 * LIMITS.stockRows,
  attributes: 8,
  text: 256,
};

function bricklinkEntries(text: string): Entry[] {
  const items: { line: number; fields: Map<string, string> }[] = [];
  for (const { name, kind, line, text: value } of tagsOf(text, BRICKLINK)) {
    if (kind !== "open") continue;
    if (name.toUpperCase() === "ITEM") items.push({ line, fields: new Map() });
    else items.at(-1)?.fields.set(name.toUpperCase(), value.trim());
  }
  if (items.length === 0) throw malformed("invalid_stock", "The stock is XML, but has no BrickLink <ITEM>.");
  return items.map(({ line, fields }, index) => {
    const [type, part] = [fields.get("ITEMTYPE") || "P", fields.get("ITEMID") ?? ""];
    // A wanted list writes -1, or nothing, where no quantity was chosen.
    const quantity = (fields.get("MINQTY") ?? fields.get("QTY") ?? "1").replace(/^-1$/, "1");
    return {
      place: `Item ${index + 1}, on line ${line},`,
      // A set can have the same number as a part, so other types get a prefix that matches no part.
      part: type.toUpperCase() === "P" ? part : `${type} ${part}`,
      colour: fields.get("COLOR") ?? "",
      quantity,
    };
  });
}
