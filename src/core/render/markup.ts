// Moved to svg.ts.
export { escapeText, placeSvg, SPRITE_STYLE, sceneSvg, spriteSvg } from "./svg.ts";
