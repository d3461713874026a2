import { once } from "node:events";
import { createServer, request, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { onTestFinished } from "vitest";

export interface Relay {
  /** An origin of its own, so a browser comes to it as a first-time visitor. */
  readonly url: string;
  /** The path of each request so far. */
  readonly paths: string[];
  /** `cut` drops every connection, as a tunnel does. A status is how the API then refuses. */
  line: "open" | "cut" | 403 | 429 | 503;
}

/** Stands between a browser and a service for the length of a test, and can fail as a network does. */
export async function startRelay(target: string): Promise<Relay> {
  const server = createServer((incoming, outgoing) => {
    const { url = "/", method, headers } = incoming;
    relay.paths.push(url.split("?")[0]);
    if (relay.line === "cut") return void incoming.socket.destroy();
    if (relay.line !== "open" && method === "POST") {
      return void outgoing.writeHead(relay.line, { "Access-Control-Allow-Origin": "*" }).end("Not now");
    }
    const onward = request(target + url, { method, headers }, (answer) =>
      answer.pipe(outgoing.writeHead(answer.statusCode ?? 502, answer.headers)),
    );
    incoming.pipe(onward.on("error", () => outgoing.destroy()));
  });
  const relay: Relay = { url: await listen(server), paths: [], line: "open" };
  return relay;
}

/** Serves on loopback for the length of a test, and gives the origin. */
export async function listen(server: Server): Promise<string> {
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}
