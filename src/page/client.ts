import { type Client, createClient } from "../client/index.ts";
import { createDevice, type Fetch, fetchService, withFallback } from "../ui/device/device.ts";
import { button } from "../ui/widgets/controls.ts";
import { html } from "../ui/widgets/dom.ts";
import { showDialog } from "./dialog.ts";
import { readStored, writeStored } from "./project/storage.ts";

/** The page's client, which builds on the device when the service cannot, and asks for a key where one is needed. */
export function createPageClient(): Client {
  const device = createDevice(async () => "sketch-stack-worker.js");
  const send = withKey(withFallback(fetchService, device), device);
  // The client need not remember answers: the studio passes `previous` itself, since only it knows about undo.
  return createClient({ endpoint: new URL(".", location.href), fetch: send, remember: false });
}

/** Sends the stored API key, and prompts for one after a 401. If the visitor declines, the device builds. */
function withKey(service: Fetch, device: Fetch): Fetch {
  let key = readStored("key") ?? "";
  let hasDeclined = false;
  // Concurrent requests that are refused share one prompt.
  let question: Promise<void> | undefined;

  async function ask(): Promise<void> {
    const given = await askForKey(key !== "");
    [key, hasDeclined, question] = [given ?? "", given === undefined, undefined];
    writeStored("key", key);
  }

  return async function send(url, init): Promise<Response> {
    if (hasDeclined) return device(url, init);
    const sent = key;
    const headers = new Headers(init.headers);
    if (sent) headers.set("Authorization", `Bearer ${sent}`);
    const response = await service(url, { ...init, headers });
    if (response.status !== 401) return response;
    if (sent === key && !hasDeclined) question ??= ask();
    await question;
    return send(url, init);
  };
}

function askForKey(wasWrong: boolean): Promise<string | undefined> {
  // A header can hold only printable ASCII.
  const input = html("input", { type: "password", required: true, autofocus: true, pattern: "[ -~]+" });
  input.ariaLabel = "Key";
  const submit = html("button", { class: "button primary" }, "Use this key");
  const form = html("form", { class: "key", method: "dialog" }, input, submit);
  const words = wasWrong
    ? "That key did not work. Check it and try again."
    : "Ask whoever runs this Sketchstack for one. It is kept in this browser.";
  const without = button({ label: "No key? Build on this device", class: "outlined" }, () => dialog.close());
  const dialog = showDialog({ title: "A key is needed" }, html("p", {}, words), form, without);
  return new Promise((resolve) => {
    form.addEventListener("submit", () => resolve(input.value.trim()));
    dialog.addEventListener("close", () => resolve(undefined));
  });
}
