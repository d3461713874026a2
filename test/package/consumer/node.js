import { readFileSync } from "node:fs";
import * as library from "sketchstack";
import { callAll } from "./calls.js";

console.log(JSON.stringify(await callAll(library, JSON.parse(readFileSync("pictures.json", "utf8")))));
