import { readFileSync } from "node:fs";
import { createClient } from "sketchstack/client";
import { callAll } from "./calls.js";

const client = createClient({ endpoint: process.argv[2] });
console.log(JSON.stringify(await callAll(client, JSON.parse(readFileSync("pictures.json", "utf8")))));
