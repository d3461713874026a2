// Finds what some files use that a promised browser lacks, by MDN's compatibility data. The type checker says which
// feature a name stands for, so a method that is called on a value of no known type goes unseen. Syntax is esbuild's job.
import { readFileSync } from "node:fs";
import { relative } from "node:path";
import mdn, { type CompatStatement, type Identifier } from "@mdn/browser-compat-data" with { type: "json" };
import type { Node } from "typescript/ast";
import {
  isBindingElement,
  isForOfStatement,
  isIdentifier,
  isPropertyAccessExpression,
  isYieldExpression,
} from "typescript/ast/is";
import { API, type Checker, type Symbol as TsSymbol } from "typescript/sync";
import { BROWSERS } from "./build-page.ts";

const PHONES = { chrome_android: BROWSERS.chrome, firefox_android: BROWSERS.firefox, safari_ios: BROWSERS.safari };

/** A feature, by its path in MDN's data, and a file that uses it. */
export type Use = readonly [feature: string, file: string];

const isEverywhere = ({ support }: CompatStatement): boolean =>
  Object.entries({ ...BROWSERS, ...PHONES }).every(([browser, version]) =>
    [support[browser as keyof typeof BROWSERS] ?? []].flat().some((since) => {
      const isPlain = !since.flags && !since.prefix && !since.alternative_name;
      const hasStayed = !(Number.parseFloat(String(since.version_removed)) <= version);
      return isPlain && hasStayed && Number.parseFloat(String(since.version_added).replace("≤", "")) <= version;
    }),
  );

function* lackingIn(path: string, { __compat, ...parts }: Identifier): Generator<string> {
  if (__compat && !isEverywhere(__compat)) yield path;
  for (const [name, part] of Object.entries(parts)) yield* lackingIn(`${path}.${name}`, part);
}

const LACKING = new Set((["api", "javascript", "css"] as const).flatMap((area) => [...lackingIn(area, mdn[area])]));
/** To ask the checker about every name would take minutes. */
const SUSPECTS = new Set([...LACKING].map((path) => path.replace(/^.*\.|_static$/g, "")));

/** Files are scripts or style sheets. */
export function tooNewIn(files: readonly string[]): Use[] {
  const sheets = files.filter((file) => file.endsWith(".css"));
  const uses = [...usesInScripts(files.filter((file) => /\.[cm]?[jt]s$/.test(file))), ...sheets.flatMap(usesInSheet)];
  return uses
    .filter(([feature]) => LACKING.has(feature))
    .map(([feature, file]) => [feature, relative(".", file).replaceAll("\\", "/")]);
}

function usesInSheet(file: string): Use[] {
  const text = readFileSync(file, "utf8").replace(/\/\*.*?\*\//gs, "");
  const all = (pattern: RegExp): string[][] => Array.from(text.matchAll(pattern), (match) => match.slice(1));
  return [
    ...all(/(?<![\w-])([a-z][a-z-]*):\s([^;{}]*);/g).flatMap(([name, value]) => [
      `css.properties.${name}`,
      ...value.split(/[\s,()]+/).map((word) => `css.properties.${name}.${word}`),
    ]),
    ...all(/([a-z-]+)\(/g).flatMap(([name]) => [`css.types.${name}`, `css.types.color.${name}`]),
    ...all(/:([a-z-]+)/g).map(([name]) => `css.selectors.${name}`),
    ...all(/@([a-z-]+)/g).map(([name]) => `css.at-rules.${name}`),
  ].map((feature) => [feature, file]);
}

function usesInScripts(files: readonly string[]): Use[] {
  const api = new API();
  try {
    const options = {
      allowJs: true,
      allowImportingTsExtensions: true,
      noEmit: true,
      lib: ["esnext", "dom"],
      types: [],
    };
    const { program, checker } = api.createProgram(files, options).getProject();
    return files.flatMap((file) => {
      const features: string[] = [];
      const visit = (node: Node): void => {
        features.push(...featuresOf(node, checker));
        node.forEachChild(visit);
      };
      visit(program.getSourceFile(file));
      return features.map((feature): Use => [feature, file]);
    });
  } finally {
    api.close();
  }
}

function featuresOf(node: Node, checker: Checker): string[] {
  const isIteration = isForOfStatement(node) ? node.awaitModifier : isYieldExpression(node) && node.asteriskToken;
  if (isIteration) {
    const iterated = checker.getNonNullableType(checker.getTypeAtLocation(node.expression));
    return [`api.${iterated.getSymbol()?.name}.@@asyncIterator`];
  }
  if (!isIdentifier(node) || !SUSPECTS.has(node.text)) return [];
  // Two interfaces may share a member's declaration, and yet have come by it in different years.
  const receiver = isPropertyAccessExpression(node.parent) && checker.getTypeAtLocation(node.parent.expression);
  const owner = receiver && checker.getNonNullableType(receiver).getSymbol()?.name;
  const symbol = isBindingElement(node.parent)
    ? checker.getPropertyOfType(checker.getTypeAtLocation(node.parent.parent), node.text)
    : checker.getSymbolAtLocation(node);
  const isBuiltIn = symbol?.declarations.some(({ path }) => /\/lib\.[\w.]+\.d\.ts$/.test(path));
  if (!isBuiltIn) return [];
  return owner && mdn.api[owner]?.[node.text] ? [`api.${owner}.${node.text}`] : pathsOf(symbol, checker);
}

/** The DOM's types link to MDN. The language's own are named a little differently there. */
function pathsOf(symbol: TsSymbol, checker: Checker): string[] {
  const link = symbol.getDocumentationComment(checker).match(/MDN Reference\]\(\S+\/Web\/API\/([\w/]+)/)?.[1];
  if (link) return [`api.${link.replaceAll("/", ".")}`];
  const owner = symbol.getParent()?.name.replace(/^Readonly|Constructor$|(?<=Iterator)Object$/g, "");
  const path = owner ? `${owner}.${symbol.name}` : symbol.name;
  const builtIns = new Set([path, path.replace(/^\w+Array\./, "TypedArray.")]);
  return [`api.${path}`, ...Array.from(builtIns, (each) => `javascript.builtins.${each}`)];
}
