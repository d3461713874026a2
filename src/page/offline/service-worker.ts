// Caches the whole page, so that it opens and builds offline. API requests are not intercepted.

/** Written in by the build: the page's files, and a hash of their contents. */
declare const RELEASE: { readonly name: string; readonly files: readonly string[] };

// Only the parts of a service worker's scope that are used here, since its full types clash with the DOM's.
declare const self: { skipWaiting(): Promise<void>; clients: { claim(): Promise<void> } };
interface ScopeEvent extends Event {
  readonly request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}
const on = (type: string, listener: (event: ScopeEvent) => void): void =>
  addEventListener(type, listener as EventListener);

const PREFIX = "sketchstack-";
const CACHE = PREFIX + RELEASE.name;
const CACHED_URLS = new Set(RELEASE.files.map((file) => new URL(file, location.href).href));
/** How long to wait for the network before using the cached copy. */
const NETWORK_TIMEOUT_MS = 2000;

on("install", (event) => event.waitUntil(install()));
on("activate", (event) => event.waitUntil(activate()));
on("fetch", (event) => {
  const address = event.request.url.split(/[?#]/, 1)[0];
  if (event.request.method === "GET" && CACHED_URLS.has(address)) event.respondWith(answer(event.request, address));
});

async function install(): Promise<void> {
  const cache = await caches.open(CACHE);
  await cache.addAll(Array.from(CACHED_URLS, (address) => new Request(address, { cache: "no-cache" })));
  await self.skipWaiting();
}

async function activate(): Promise<void> {
  const old = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all([self.clients.claim(), ...old.map((name) => caches.delete(name))]);
}

/** The network comes first, so that a new release shows at once. A chunk is named by its content, and cannot be stale. */
async function answer(request: Request, address: string): Promise<Response> {
  const copy = await caches.match(address, { cacheName: CACHE });
  if (!copy) return fetch(request);
  if (address.includes("/chunks/")) return copy;
  const fresh = fetch(request).then(
    (response) => (response.ok ? response : copy),
    () => copy,
  );
  return Promise.race([fresh, new Promise<Response>((resolve) => setTimeout(resolve, NETWORK_TIMEOUT_MS, copy))]);
}

export {};
