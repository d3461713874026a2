/** Fetches the worker's script from beside the element's. The npm package replaces this file with a bundled chunk. */
export async function fetchWorkerSource(home: string): Promise<string> {
  const response = await fetch(`${home}sketch-stack-worker.js`, { priority: "low" });
  if (!response.ok) throw new Error(`The worker's script is missing: HTTP ${response.status}.`);
  return response.text();
}
