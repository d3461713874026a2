import type { Level } from "../core/model/level/level.ts";
import { jsonIn } from "../element/drawing/result.ts";
import { type App, fetchCode } from "./app.ts";
import { readProject, UNNAMED_KIT } from "./project/project.ts";

/** Opens any file: a saved drawing, a level in either of its forms, or whatever the element opens. */
export async function openFile(app: App, file: Blob): Promise<void> {
  const { client, errand, studio, tab } = app;
  const json = await jsonIn<{ marks: unknown; version: unknown; level: Level }>(file);
  const isProject = json?.marks && json.version;
  if (!isProject && (json?.level || (file instanceof File && /\.xml$/i.test(file.name)))) {
    await errand.run(async (signal) => {
      const level =
        json?.level &&
        new Blob([await client.playtestLevel({ level: json.level }, { shots: [], format: "xml", signal })]);
      await (await fetchCode(import("./level/source.ts"))).openLevel(app, level ?? file);
    });
    return;
  }
  tab.set("draw");
  await (isProject
    ? studio.load(async () => ({ kit: UNNAMED_KIT, ...readProject(await file.text()) }))
    : studio.open(file));
}
