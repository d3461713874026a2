import * as library from "sketchstack";
import "sketchstack/element";
import { callAll } from "./calls.js";

globalThis.callLibrary = (pictures) => callAll(library, pictures);
