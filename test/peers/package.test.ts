// The package as npm installs it, where its dependencies are hoisted and the notebook is somewhere else.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { removeFolder, scratchFolder } from "../support/jupyter.js";
import { startKernel } from "../support/kernel.js";
import { needProgram, ROOT } from "../support/peers.js";

describe("the installed package", () => {
  const folder = scratchFolder();
  after(() => removeFolder(folder));

  it("registers a kernel that draws, and runs typed TypeScript cells in any folder", async function () {
    const npm = (cwd: string, ...args: string[]) =>
      execFileSync(needProgram(this, "npm"), args, { cwd, encoding: "utf8", stdio: "pipe" });
    const tarball = npm(ROOT, "pack", "--ignore-scripts", "--pack-destination", folder).trim().split("\n").at(-1)!;
    const project = join(folder, "project");
    mkdirSync(project);
    writeFileSync(join(project, "package.json"), "{}");
    npm(project, "install", "--prefer-offline", "--no-audit", join(folder, tarball));
    npm(project, "exec", "--no", "--", "tigerlab", "install", "--prefix", folder);
    const extension = join(folder, "share/jupyter/labextensions/tigerlab");
    const { load } = JSON.parse(readFileSync(join(extension, "package.json"), "utf8")).jupyterlab._build;
    expect(readFileSync(join(extension, load), "utf8")).to.contain("tigerlab:editor");

    const kernel = await startKernel(
      JSON.parse(readFileSync(join(folder, "share/jupyter/kernels/tigerlab/kernel.json"), "utf8")),
    );
    try {
      expect((await kernel.execute("%%regex R --show min\na*b")).of("display_data")[0].data["text/html"]).to.contain(
        "<img",
      );
      const typed = await kernel.execute(
        'import { evaluate } from "tigerlab";\nconsole.log(R.min.states.length, evaluate("tiger", "printi(7)").stdout)',
      );
      expect(typed.stdout).to.equal("2 7\n");
      expect((await kernel.execute("R.min.stats")).reply.evalue).to.contain("Did you mean 'states'");
    } finally {
      await kernel.stop();
    }
  });
});
