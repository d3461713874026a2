// The rules for imports under src/, type imports included, and for the names of types. docs/architecture.md gives them.
import { globSync, readFileSync } from "node:fs";
import { posix } from "node:path";

/** The folders of src/core, from the bottom up. Each imports only from the rows before its own. */
const LAYERS = [
  ["base"],
  ["geometry"],
  ["model"],
  ["formats", "physics"],
  ["read", "analyse"],
  ["interpret"],
  ["assemble", "render"],
  ["pipeline.ts"],
  ["game", "suggest", "verdict"],
];

type Import = readonly [from: string, to: string];

/** What breaks the floor plan, given the text of each source file by its path. */
export function faultsOf(sources: Readonly<Record<string, string>>): string[] {
  const imports = Object.entries(sources).flatMap(([file, text]) =>
    Array.from(
      text.matchAll(/(?:from|import)\s*\(?"(\.[^"]+)"/g),
      ([, target]): Import => [file, posix.join(posix.dirname(file), target)],
    ),
  );
  const homeless = new Set(Object.keys(sources).flatMap((file) => (layerOf(file) === -1 ? homeOf(file) : [])));
  return [
    ...Array.from(homeless, (home) => `src/core/${home} is in no layer.`),
    ...imports.filter(goesUp).map(([from, to]) => `${from} imports ${to}, which is not in a layer below it.`),
    ...ringsAmong(imports.map(betweenSiblings)).map((ring) => `These depend on each other: ${ring.join(" → ")}.`),
    ...typesDeclaredTwice(sources),
  ];
}

function typesDeclaredTwice(sources: Readonly<Record<string, string>>): string[] {
  const declared = Object.entries(sources).flatMap(([file, text]) =>
    Array.from(text.matchAll(/^export (?:abstract )?(?:interface|type|class) (\w+)/gm), ([, name]) => ({ name, file })),
  );
  return [...Map.groupBy(declared, ({ name }) => name)]
    .filter(([, places]) => places.length > 1)
    .map(([name, places]) => `The type ${name} is declared in ${places.map(({ file }) => file).join(" and ")}.`);
}

const homeOf = (file: string): string => file.split("/")[2];

/** Everything outside the core is above it. */
const layerOf = (file: string): number =>
  file.startsWith("src/core/") ? LAYERS.findIndex((row) => row.includes(homeOf(file))) : LAYERS.length;

const goesUp = ([from, to]: Import): boolean =>
  from.startsWith("src/core/") && !to.startsWith(`src/core/${homeOf(from)}/`) && layerOf(to) >= layerOf(from);

/** An import as the two files or folders that hold its ends, side by side in one folder. */
function betweenSiblings([from, to]: Import): Import {
  const [source, target] = [from.split("/"), to.split("/")];
  const depth = source.findIndex((name, index) => name !== target[index]) + 1;
  return [source.slice(0, depth).join("/"), target.slice(0, depth).join("/")];
}

function ringsAmong(imports: readonly Import[]): string[][] {
  const targets = Map.groupBy(imports, ([from]) => from);
  const done = new Set<string>();
  const visit = (name: string, trail: readonly string[]): string[][] => {
    if (trail.includes(name)) return [[...trail.slice(trail.indexOf(name)), name]];
    if (done.has(name)) return [];
    done.add(name);
    const next = new Set(targets.get(name)?.map(([, to]) => to));
    return [...next].flatMap((to) => visit(to, [...trail, name]));
  };
  return [...targets.keys()].flatMap((name) => visit(name, []));
}

if (import.meta.main) {
  const files = globSync("src/**/*.ts").map((file) => [file.replaceAll("\\", "/"), readFileSync(file, "utf8")]);
  const faults = faultsOf(Object.fromEntries(files));
  for (const fault of faults) console.error(fault);
  process.exitCode = faults.length > 0 ? 1 : 0;
}
