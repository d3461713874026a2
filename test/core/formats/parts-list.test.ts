import { describe, expect, test } from "vitest";
import { LIMITS } from "../../../src/core/base/limits.ts";
import { readPartsList } from "../../../src/core/formats/parts-list.ts";
import { writeBricklink, writeRebrickable } from "../../../src/core/formats/studs.ts";
import { CAT } from "../../support/studs.ts";

const CSV =
  "Part,Color,Quantity,Is Spare\n3001,4,6,False\n3001a,4,2,False\n3023,15,1200,False\n6014b,15,8,False\n3001,484,1,True\n";
const LIST = {
  stock: [
    { shape: "3001", colour: "#b40000", count: 8 },
    { shape: "3023b", colour: "#f4f4f4", count: 1200 },
  ],
  skipped: 9,
};
const item = (id, colour, quantity, type = "P") =>
  `<ITEM>\n<ITEMTYPE>${type}</ITEMTYPE><ITEMID>${id}</ITEMID><COLOR>${colour}</COLOR>${quantity}</ITEM>\n`;
const eachRow = (change) => CSV.replace(/^.+$/gm, (row) => change(row.split(",")).join(","));

describe("a Rebrickable list", () => {
  test.each([
    ["as exported", CSV],
    ["with semicolons", CSV.replaceAll(",", ";")],
    ["with tabs", CSV.replaceAll(",", "\t")],
    ["with a line that names its delimiter", `sep=;\r\n${CSV.replaceAll(",", ";")}`],
    ["with a byte-order mark and CRLF", `\ufeff${CSV.replaceAll("\n", "\r\n")}`],
    ["with CR alone", CSV.replaceAll("\n", "\r")],
    ["in capitals", CSV.toUpperCase()],
    ["with its columns in another order", eachRow((cells) => cells.reverse())],
    ["with quotes and a column of names", eachRow((cells) => [...cells, "Brick, 2 x 4"].map((cell) => `"${cell}"`))],
    ["with a title and a total", `My set; as sorted\n\n${CSV}Total,,1217,\n`],
    ["with spaces", CSV.replaceAll(",", " , ")],
    ["with empty rows", `\n,,,\n${CSV.replaceAll("\n", "\n,,,\n\n")}`],
    ["with formatted numbers", CSV.replace(",6,", ",6.0,").replace("1200", '"1,200"').replace("3001,4", "3001.0,4.0")],
    ["with the headings of the downloads", CSV.replace(/^.*/, "part_num,color_id,quantity,is_spare")],
  ])("is read %s", (_, text) => {
    expect(readPartsList(text)).toEqual(LIST);
  });

  test.each([
    [CSV.replace("3001a,4,2", "3001a,4,two"), 'Row 3 of the stock has "two" for its quantity'],
    [CSV.replace("3001a,4,2", "\n3001a,red,2"), 'Row 4 of the stock has "red" for its colour'],
    [CSV.replace("3001a,4,2", ",4,2"), "Row 3 of the stock has no part number"],
    [CSV.replace("3001a,4,2", "3001,4,-2"), "Row 3 of the stock has a quantity below 0"],
    ["3001,4,6", "headings Part, Color and Quantity"],
    [`<INVENTORY>${item(3001, 5, "<MINQTY>x</MINQTY>")}</INVENTORY>`, "Item 1, on line 1, of the stock"],
  ])("names what is wrong with it: %#", (text, words) => {
    const refusal = { status: 400, code: "invalid_stock", detail: expect.stringContaining(words) };
    expect(() => readPartsList(text)).toThrow(expect.objectContaining(refusal));
  });

  test("may have as many rows as the limit, and no more", () => {
    const listOf = (rows) => `Part,Color,Quantity\n${"98138,4,1\n".repeat(rows)}`;
    expect(readPartsList(listOf(LIMITS.stockRows)).skipped).toBe(LIMITS.stockRows);
    expect(() => readPartsList(listOf(LIMITS.stockRows + 1))).toThrow(`limit of ${LIMITS.stockRows} rows`);
  });
});

test("a BrickLink list is read by its own numbers", () => {
  const items = [
    item("3001old", 5, "<MINQTY>7</MINQTY>"),
    item(3001, 5, ""),
    item(3023, 1, "<QTY>1200</QTY>"),
    item(3001, 5, "<MINQTY>1</MINQTY>", "S"),
    item("3001pb01", 5, "<MINQTY>8</MINQTY>"),
  ];
  expect(readPartsList(`\ufeff<?xml version="1.0"?>\n<INVENTORY>${items.join("")}</INVENTORY>`)).toEqual(LIST);
});

test("the lists that are written are read back alike", () => {
  const { stock, skipped } = readPartsList(writeRebrickable(CAT));
  expect([stock.reduce((total, { count }) => total + count, 0), skipped]).toEqual([CAT.length, 0]);
  expect(readPartsList(writeBricklink(CAT)).stock).toEqual(stock);
});
