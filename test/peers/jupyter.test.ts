// A real Jupyter server, through the client that JupyterLab itself uses, and Jupyter's own test of kernels.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { type Kernel, KernelManager, ServerConnection } from "@jupyterlab/services";
import { expect } from "chai";
import { jupyterEnvironment, pythonOfJupyter, removeFolder, scratchFolder, startLab } from "../support/jupyter.js";
import { COMMAND, needProgram } from "../support/peers.js";

describe("a Jupyter server", () => {
  let lab: Awaited<ReturnType<typeof startLab>>;
  let manager: KernelManager;
  let kernel: Kernel.IKernelConnection;

  before(async function () {
    needProgram(this, "jupyter-lab");
    lab = await startLab();
    const { origin } = lab.address;
    manager = new KernelManager({
      serverSettings: ServerConnection.makeSettings({
        baseUrl: origin,
        wsUrl: origin.replace("http", "ws"),
        token: lab.token,
      }),
    });
    kernel = await manager.startNew({ name: "tigerlab" });
  });

  after(async () => {
    await kernel?.shutdown();
    manager?.dispose();
    await lab?.stop();
  });

  async function execute(code: string, { typed = "", onStream = () => {} } = {}) {
    const future = kernel.requestExecute({ code, allow_stdin: true });
    let text = "";
    future.onIOPub = ({ content }: any) => {
      text += content.text ?? content.data?.["text/plain"] ?? "";
      if (content.text) onStream();
    };
    future.onStdin = ({ header }: any) => kernel.sendInputReply({ status: "ok", value: typed }, header);
    return { ...((await future.done).content as any), text };
  }

  it("listens on loopback, and needs its token", async () => {
    expect(lab.address.hostname).to.equal("127.0.0.1");
    expect((await fetch(`${lab.address.origin}/api/kernels`)).status).to.equal(403);
  });

  it("executes cells", async () => {
    expect(await execute("%%grammar G --show first\nS -> a S | b")).to.include({ status: "ok", execution_count: 1 });
    expect((await execute("G.first")).text).to.equal("{ S: [ 'a', 'b' ] }");
  });

  it("passes input to a program", async () => {
    const doubling = "%%mips\nmain: li $v0, 5\nsyscall\nadd $a0, $v0, $v0\nli $v0, 1\nsyscall\njr $ra";
    expect((await execute(doubling, { typed: "21" })).text).to.match(/^42/);
  });

  it("interrupts, and keeps the results", async () => {
    for (const code of [
      '%%tiger --show run --max-steps 1e15\n(print("go"); while 1 do ())',
      'console.log("go"); for (;;) {}',
    ]) {
      expect(await execute(code, { onStream: () => void kernel.interrupt() })).to.include({
        status: "error",
        ename: "interrupted",
      });
      expect((await execute("%show G follow")).status).to.equal("ok");
    }
  });

  it("completes", async () => {
    expect((await kernel.requestComplete({ code: "%show G foll", cursor_pos: 12 })).content).to.deep.include({
      matches: ["follow"],
      cursor_start: 8,
    });
  });

  it("restarts with nothing remembered", async () => {
    await kernel.restart();
    expect(await execute("%show G")).to.include({ ename: "unknown-name", execution_count: 1 });
  });
});

describe("Jupyter's own checks", () => {
  function python(context: Mocha.Context, args: string[]) {
    const program = pythonOfJupyter(context);
    if (!process.env.CI && spawnSync(program, ["-c", "import jupyter_kernel_test"]).status !== 0) context.skip();
    const home = scratchFolder();
    const env = jupyterEnvironment(home);
    spawnSync(process.execPath, [COMMAND, "install", "--user"], { env });
    const done = spawnSync(program, args, { env, cwd: home, encoding: "utf8" });
    removeFolder(home);
    expect(done.status, done.stderr).to.equal(0);
    return done.stderr;
  }

  it("jupyter_kernel_test passes", function () {
    // Only the pager and clear_output are skipped: no cell uses either.
    expect(python(this, [join(import.meta.dirname, "jupyter_kernel_test_tigerlab.py"), "-v"])).to.match(
      /Ran 1\d tests[^]*OK \(skipped=2\)/,
    );
  });
});
