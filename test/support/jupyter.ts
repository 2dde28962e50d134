// A real JupyterLab on loopback, started as a user starts it, with settings and folders of its own.
import { type ChildProcess, type SpawnOptions, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { COMMAND, needProgram } from "./peers.js";

export function scratchFolder(): string {
  return mkdtempSync(join(tmpdir(), "tiger lab "));
}

export function removeFolder(folder: string): void {
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}

function writeJson(path: string, value: unknown): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, JSON.stringify(value));
}

/** The environment of a Jupyter that keeps everything under `home` and asks no other host for news or updates. */
export function jupyterEnvironment(home: string) {
  const config = join(home, "config");
  writeJson(join(config, "jupyter_lab_config.json"), {
    LabApp: {
      expose_app_in_browser: true,
      news_url: null,
      extension_manager: "readonly",
      check_for_updates_class: "jupyterlab.NeverCheckForUpdate",
    },
  });
  const settings = join(config, "lab/user-settings/@jupyterlab");
  writeJson(join(settings, "apputils-extension/notification.jupyterlab-settings"), {
    fetchNews: "false",
    checkForUpdates: false,
  });
  writeJson(join(settings, "notebook-extension/tracker.jupyterlab-settings"), { windowingMode: "none" });
  return {
    ...process.env,
    JUPYTER_CONFIG_DIR: config,
    JUPYTER_DATA_DIR: join(home, "data"),
    JUPYTER_RUNTIME_DIR: join(home, "runtime"),
    TIGERLAB_CACHE: join(home, "cache"),
  };
}

/** The address that `tigerlab lab` prints. */
export function printedAddress(child: ChildProcess): Promise<URL> {
  return new Promise((resolve, reject) => {
    let said = "";
    child.stderr!.on("data", (chunk) => (said += chunk));
    child.stdout!.on("data", (chunk) => {
      said += chunk;
      const address = /running at\s+(http:\S+)\s/.exec(said);
      if (address) resolve(new URL(address[1]));
    });
    child.on("exit", () => reject(new Error(`tigerlab lab ended:\n${said}`)));
  });
}

export async function startLab() {
  const home = scratchFolder();
  const folder = join(home, "course");
  const child = spawn(process.execPath, [COMMAND, "lab", folder, "--no-browser", "--port", "0"], {
    env: jupyterEnvironment(home),
  });
  const address = await printedAddress(child);
  return {
    folder,
    address,
    token: address.searchParams.get("token")!,
    async stop() {
      child.kill();
      await once(child, "exit");
      removeFolder(home);
    },
  };
}

export function notebookOf(cells: string[]) {
  return {
    nbformat: 4,
    nbformat_minor: 5,
    metadata: { kernelspec: { name: "tigerlab", display_name: "tigerlab", language: "typescript" } },
    cells: cells.map((source, index) => ({
      id: `cell-${index}`,
      cell_type: "code",
      source,
      metadata: {},
      outputs: [],
      execution_count: null,
    })),
  };
}

/** The Python that JupyterLab runs on. */
export function pythonOfJupyter(context: Mocha.Context): string {
  return join(dirname(realpathSync(needProgram(context, "jupyter-lab"))), "python");
}

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** Starts a server, and gives the function that stops it once `address` answers. */
export async function startServer(address: string, program: string, args: string[], options: SpawnOptions) {
  const child = spawn(program, args, { ...options, stdio: ["ignore", "ignore", "pipe"] });
  let said = "";
  child.stderr!.on("data", (chunk) => (said += chunk));
  const ended = once(child, "exit");
  const stop = () => (child.kill(), ended);
  const answers = () =>
    fetch(address).then(
      ({ ok }) => ok,
      () => false,
    );
  for (const deadline = Date.now() + 120_000; !(await answers()); await sleep(200)) {
    if (child.exitCode === null && Date.now() < deadline) continue;
    await stop();
    throw new Error(`${program} did not start:\n${said}`);
  }
  return stop;
}
