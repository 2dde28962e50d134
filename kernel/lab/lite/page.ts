// The worker's end of the relay: calls to the page that block until it has answered.
import type { Call, CallAnswer, RelayAddress, Services } from "./protocol.js";

export type Page = <Name extends keyof Services>(
  name: Name,
  ...args: Parameters<Services[Name]>
) => Awaited<ReturnType<Services[Name]>>;

const NO_RELAY = "the site's service worker is not running: reload the page, in a window that is not private";

function request({ url, browsingContextId }: RelayAddress, id: string): CallAnswer {
  try {
    const exchange = new XMLHttpRequest();
    exchange.open("POST", url, false);
    exchange.send(JSON.stringify({ browsingContextId, data: id }));
    const answer = JSON.parse(exchange.responseText) as CallAnswer;
    if (typeof answer.id === "string") return answer;
  } catch {
    // The request went past the service worker, to a host that knows no such address.
  }
  throw new Error(NO_RELAY);
}

export function connectPage(relay: RelayAddress | undefined, post: (call: Call) => void): Page {
  const worker = crypto.getRandomValues(new Uint32Array(2)).join("-");
  let calls = 0;
  return (name, ...args) => {
    if (relay === undefined) throw new Error(NO_RELAY);
    const id = `${worker}-${++calls}`;
    post({ kind: "call", id, name, args });
    for (;;) {
      // The service worker gives each answer to all who wait, so this may be another notebook's.
      const answer = request(relay, id);
      if (answer.id === id && answer.error !== undefined) throw new Error(answer.error);
      if (answer.id === id && "value" in answer) return answer.value as never;
    }
  };
}
