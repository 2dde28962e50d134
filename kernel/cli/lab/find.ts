// Finds a JupyterLab, or sets up a private one.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";

/** A program with its first arguments. */
export type Command = readonly [program: string, ...args: string[]];

type Installer = {
  readonly name: string;
  readonly probe: Command;
  readonly steps: (folder: string) => readonly Command[];
};

const WINDOWS = process.platform === "win32";

/** Where we keep what can be made again: the private JupyterLab, and the kernel's spec for `lab`. */
export function cacheFolder(): string {
  const { TIGERLAB_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  return TIGERLAB_CACHE || join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), ".cache"), "tigerlab");
}

function programIn(folder: string, name: string): string {
  return WINDOWS ? join(folder, "Scripts", `${name}.exe`) : join(folder, "bin", name);
}

function pip(python: string): Installer {
  return {
    name: "pip",
    probe: [python, "--version"],
    steps: (folder) => [
      [python, "-m", "venv", folder],
      [
        programIn(folder, "python"),
        "-m",
        "pip",
        "install",
        "--disable-pip-version-check",
        "--retries",
        "1",
        "jupyterlab",
      ],
    ],
  };
}

function conda(name: string): Installer {
  return {
    name,
    probe: [name, "--version"],
    steps: (folder) => [[name, "create", "-y", "-p", folder, "--override-channels", "-c", "conda-forge", "jupyterlab"]],
  };
}

const INSTALLERS: readonly Installer[] = [
  {
    name: "uv",
    probe: ["uv", "--version"],
    steps: (folder) => [
      ["uv", "venv", folder],
      ["uv", "pip", "install", "--python", programIn(folder, "python"), "jupyterlab"],
    ],
  },
  pip(WINDOWS ? "python" : "python3"),
  conda("micromamba"),
  conda("conda"),
];

function succeeds([program, ...args]: Command, showProgress: boolean = false): boolean {
  const { status, signal } = spawnSync(program, args, { stdio: showProgress ? ["ignore", 2, 2] : "ignore" });
  if (signal === "SIGINT") process.exit(130);
  return status === 0;
}

export function findJupyterLab(): Command | undefined {
  const onPath: Command[] = [["jupyter-lab"], ["jupyter", "lab"]];
  return onPath.find((command) => succeeds([...command, "--version"])) ?? privateJupyterLab();
}

function privateJupyterLab(): Command | undefined {
  const folder = join(cacheFolder(), "jupyterlab");
  const lab = programIn(folder, "jupyter-lab");
  // Written last, so that a set-up that was cut short is not taken for a whole one.
  const finished = join(folder, ".finished");
  if (existsSync(finished) && succeeds([lab, "--version"])) return [lab];
  for (const { name, probe, steps } of INSTALLERS) {
    if (!succeeds(probe)) continue;
    console.error(`There is no JupyterLab on PATH. Setting up a private one with ${name}, in ${folder} …`);
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(cacheFolder(), { recursive: true });
    if (steps(folder).every((step) => succeeds(step, true)) && succeeds([lab, "--version"])) {
      writeFileSync(finished, "");
      return [lab];
    }
    console.error(`That did not work with ${name}.`);
    rmSync(folder, { recursive: true, force: true });
  }
  return undefined;
}
