// Finds the Jupyter server behind an address: the server itself, or on a hub the token's own, started if need be.
import { setTimeout as sleep } from "node:timers/promises";
import { ServerConnection } from "@jupyterlab/services";
import { fail } from "../../../lib/base/diagnostic.js";

const TOKEN_HINT = "put a token of that server or hub in JUPYTER_TOKEN or JUPYTERHUB_API_TOKEN";

/** In milliseconds. A hub may have to start a machine first. */
const PATIENCE = { request: 30_000, spawn: 600_000 };

/** Takes what a browser's address bar shows, too. The result ends in a slash. */
export function baseUrlOf(address: string): string {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (url === undefined || !["http:", "https:"].includes(url.protocol)) {
    fail("bad-server", "`--server` needs an address that starts with http:// or https://");
  }
  if (url.searchParams.has("token") || url.password !== "") {
    fail("bad-server", "others can read a command line, so it should hold no token", undefined, { hint: TOKEN_HINT });
  }
  const page = /(?<!\/user)\/(?:lab(?:\/(?:tree|workspaces)\/.*)?|tree(?:\/.*)?|hub(?:\/(?:home|token))?)?\/?$/;
  return `${url.origin}${url.pathname.replace(page, "")}/`;
}

type Answer<Body> = { readonly status: number; readonly body?: Body };

async function ask<Body>(url: string, token: string, method: string = "GET"): Promise<Answer<Body>> {
  try {
    const response = await fetch(url, {
      method,
      headers: token === "" ? {} : { Authorization: `token ${token}` },
      redirect: "manual",
      signal: AbortSignal.timeout(PATIENCE.request),
    });
    return { status: response.status, body: (await response.json().catch(() => undefined)) as Body | undefined };
  } catch (thrown) {
    const { message, cause } = thrown as Error & { cause?: NodeJS.ErrnoException };
    return fail("no-server", `cannot reach ${new URL(url).origin}: ${cause?.message || cause?.code || message}`);
  }
}

function checkAccess({ status }: Answer<unknown>, base: string, token: string): void {
  if (status !== 401 && status !== 403) return;
  fail("no-access", `${base} ${token === "" ? "needs a token" : "refuses the token"}`, undefined, { hint: TOKEN_HINT });
}

type HubUser = { readonly name: string; readonly server?: string | null; readonly pending?: string | null };

/** The address of the user's default server, once it runs. */
async function serverOnHub(hub: string, token: string): Promise<string> {
  const user = async (): Promise<HubUser> => {
    const answer = await ask<HubUser>(`${hub}hub/api/user`, token);
    checkAccess(answer, hub, token);
    return answer.body ?? fail("no-server", `the hub at ${hub} answered with status ${answer.status}`);
  };
  let state = await user();
  let asked = false;
  for (const deadline = Date.now() + PATIENCE.spawn; !state.server || state.pending; state = await user()) {
    if ((asked && !state.pending) || Date.now() > deadline)
      fail("no-server", `the hub could not start the server of ${state.name}`);
    if (state.pending) {
      await sleep(300);
      continue;
    }
    process.stderr.write(`Starting the server of ${state.name} …\n`);
    checkAccess(await ask(`${hub}hub/api/users/${encodeURIComponent(state.name)}/server`, token, "POST"), hub, token);
    asked = true;
  }
  return new URL(state.server, hub).href;
}

export async function connect(given: string): Promise<ServerConnection.ISettings> {
  const token = process.env.JUPYTER_TOKEN || process.env.JUPYTERHUB_API_TOKEN || "";
  const isHub = (await ask<{ version?: string }>(`${given}hub/api/`, "")).body?.version !== undefined;
  const baseUrl = isHub ? await serverOnHub(given, token) : given;
  const specs = await ask<{ kernelspecs?: object }>(`${baseUrl}api/kernelspecs`, token);
  checkAccess(specs, baseUrl, token);
  if (specs.body?.kernelspecs === undefined) {
    fail("no-server", `no Jupyter server runs at ${baseUrl}: it answered with status ${specs.status}`, undefined, {
      hint: "give the address of a running server, or that of a hub without /user/NAME",
    });
  }
  if (!("tigerlab" in specs.body.kernelspecs)) {
    fail("no-kernel", `${baseUrl} has no tigerlab kernel`, undefined, { hint: "run `tigerlab install` there" });
  }
  // The token goes in a header, since servers log addresses. In Node the client's socket is that of the package ws.
  const Socket = ServerConnection.makeSettings().WebSocket as new (
    url: string,
    protocols?: string[],
    options?: object,
  ) => WebSocket;
  class WithToken extends Socket {
    constructor(url: string, protocols?: string[]) {
      super(url, protocols, { headers: token === "" ? {} : { Authorization: `token ${token}` } });
    }
  }
  return ServerConnection.makeSettings({
    baseUrl,
    wsUrl: baseUrl.replace(/^http/, "ws"),
    token,
    appendToken: false,
    WebSocket: WithToken as unknown as typeof WebSocket,
  });
}
