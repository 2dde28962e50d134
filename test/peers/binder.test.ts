// What repo2docker would do, without Docker: the environment from binder/environment.yml, postBuild in a fresh clone
// of the last commit, and then a launch.
import { spawnSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { mkdtempSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { tmpdir } from "node:os";
import { expect } from "chai";
import type { Browser } from "playwright-core";
import { launchChromium, NOTEBOOK } from "../support/browser.js";
import { freePort, jupyterEnvironment, removeFolder, startServer } from "../support/jupyter.js";
import { COMMAND, needProgram, ROOT } from "../support/peers.js";

describe("Binder", function () {
  this.timeout(900_000);
  // Conda's scripts do not work from a folder with a blank in its name.
  const folder = mkdtempSync(join(tmpdir(), "tigerlab-binder-"));
  const [prefix, clone] = [join(folder, "env"), join(folder, "home")];
  const token = randomUUID();
  const env: NodeJS.ProcessEnv = {
    ...jupyterEnvironment(folder),
    PATH: [join(prefix, "bin"), "/usr/bin", "/bin"].join(delimiter),
    NB_PYTHON_PREFIX: prefix,
    JUPYTER_TOKEN: token,
    // postBuild empties npm's cache.
    npm_config_cache: join(folder, "npm"),
  };
  let origin: string;
  let stop: (() => Promise<unknown>) | undefined;
  let browser: Browser | undefined;

  function run(program: string, args: string[], options = {}) {
    const done = spawnSync(program, args, { encoding: "utf8", maxBuffer: Infinity, ...options });
    expect(done.status, `${program}: ${done.error ?? ""}${done.stdout}${done.stderr}`).to.equal(0);
    return done.stdout;
  }

  before(async function () {
    const micromamba = needProgram(this, "micromamba");
    run(needProgram(this, "git"), ["clone", "--quiet", ROOT, clone]);
    run(
      micromamba,
      ["create", "-y", "-q", "-p", prefix, "--override-channels", "-c", "conda-forge", "-f", "binder/environment.yml"],
      { cwd: clone },
    );
    run(join(clone, "binder/postBuild"), [], { cwd: clone, env });
    const port = await freePort();
    origin = `http://127.0.0.1:${port}`;
    const args = ["--ip=127.0.0.1", `--port=${port}`, "--no-browser", "--allow-root"];
    stop = await startServer(`${origin}/api`, join(prefix, "bin/jupyter-lab"), args, { cwd: clone, env });
  });

  after(async () => {
    await browser?.close();
    await stop?.();
    removeFolder(folder);
  });

  it("runs the tour on the environment's own Node, with the outputs that were saved", () => {
    const spec = JSON.parse(readFileSync(join(prefix, "share/jupyter/kernels/tigerlab/kernel.json"), "utf8"));
    expect(spec.argv[0]).to.equal(join(prefix, "bin/node"));
    const [tour, out] = [join(clone, "notebooks/00-tour.ipynb"), join(folder, "out.ipynb")];
    run(process.execPath, [COMMAND, "run", tour, "--out", out, "--server", origin], { env });
    const outputs = (path: string) => JSON.parse(readFileSync(path, "utf8")).cells.map((cell) => cell.outputs);
    expect(outputs(out)).to.eql(outputs(tour));
  });

  it("opens at the tour, trusted, with the kernel ready and the extension at work", async function () {
    browser = await launchChromium(needProgram(this, "chromium"));
    const page = await browser.newPage();
    await page.goto(`${origin}/?token=${token}`);
    const notebook = "window.jupyterapp?.shell.currentWidget";
    await page.waitForFunction(`${notebook}?.sessionContext?.kernelDisplayStatus === "idle"`, undefined, {
      timeout: 120_000,
    });
    expect(await page.evaluate(`${notebook}.context.path`)).to.equal("notebooks/00-tour.ipynb");
    expect(
      await page.evaluate(`[...${notebook}.model.cells].every((it) => it.type !== "code" || it.trusted)`),
    ).to.equal(true);
    await page
      .locator(`${NOTEBOOK} .cm-line span`, { hasText: /^%%\w+$/ })
      .first()
      .waitFor();
    await page.locator(".jp-DirListing-itemText", { hasText: "00-tour.ipynb" }).waitFor();
  });
});
