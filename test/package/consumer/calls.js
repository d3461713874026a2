/** Makes every call of the library or of a client, and gives the answers. `pictures` are in base64, by format. */
export async function callAll(engine, pictures) {
  const bytesOf = (base64) => Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  const effort = "low";
  const built = await engine.buildStructure(bytesOf(pictures.png), { effort });
  const level = await engine.buildLevel({ blocks: built.structure.blocks }, { effort });
  const evolved = [];
  for await (const step of engine.evolveLevel({ blocks: 6, population: 4, generations: 2 })) evolved.push(step);
  return {
    evolved,
    built,
    level,
    replayed: await engine.playtestLevel({ level: level.level, shots: level.playtest.shots }),
    // Each of these decoders is loaded on first use.
    webp: await engine.readSketch(new Blob([bytesOf(pictures.webp)])),
    gif: await engine.readSketch({ image: pictures.gif }),
    judged: await engine.judgeStability({ blocks: built.structure.blocks.slice(1) }),
    completed: await engine.completeSketch({ rectangles: built.sketch.rectangles }, { effort, count: 1 }),
    designed: await engine.designStructure({ effort, style: "tower", seed: 1 }),
  };
}
