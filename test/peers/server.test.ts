// `tigerlab run --server`, against a Jupyter server and a JupyterHub that the test starts on loopback.
import { spawn, spawnSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { expect } from "chai";
import {
  freePort,
  jupyterEnvironment,
  notebookOf,
  removeFolder,
  scratchFolder,
  startLab,
  startServer,
} from "../support/jupyter.js";
import { richNotebook } from "../support/notebooks.js";
import { COMMAND, needProgram } from "../support/peers.js";

describe("run --server", () => {
  const cwd = scratchFolder();
  after(() => removeFolder(cwd));

  const write = (name: string, value: unknown) => writeFileSync(join(cwd, name), JSON.stringify(value));
  const read = (name: string) => readFileSync(join(cwd, name), "utf8");

  function start(args: string[], tokens = {}, input = "") {
    const env = { ...process.env, JUPYTER_TOKEN: "", JUPYTERHUB_API_TOKEN: "", ...tokens };
    const child = spawn(process.execPath, [COMMAND, "run", ...args], { cwd, env });
    child.stdin.end(input);
    const said = { stdout: "", stderr: "" };
    for (const name of ["stdout", "stderr"] as const) child[name].on("data", (chunk) => (said[name] += chunk));
    return { child, done: once(child, "close").then(([status]) => ({ status, ...said })) };
  }
  const run = (...args: Parameters<typeof start>) => start(...args).done;

  async function expectSameAsHere(server: string, tokens: object) {
    write("n.ipynb", richNotebook());
    const [here, there] = [
      await run(["n.ipynb", "--out", "here.ipynb"]),
      await run(["n.ipynb", "--out", "there.ipynb", "--server", server], tokens),
    ];
    expect([here.status, there.status], there.stderr).to.eql([0, 0]);
    expect(JSON.parse(read("there.ipynb"))).to.eql(JSON.parse(read("here.ipynb")));
    return there;
  }

  describe("on a Jupyter server", () => {
    let lab: Awaited<ReturnType<typeof startLab>>;
    let server: string[];
    let token: object;

    before(async function () {
      needProgram(this, "jupyter-lab");
      lab = await startLab();
      server = ["--server", lab.address.origin];
      token = { JUPYTER_TOKEN: lab.token };
    });
    after(() => lab?.stop());

    const api = (path: string, method = "GET") =>
      fetch(`${lab.address.origin}/api/${path}`, { method, headers: { Authorization: `token ${lab.token}` } });
    const kernels = async () => (await (await api("kernels")).json()) as { id: string }[];
    afterEach(async () => expect(await kernels()).to.eql([]));

    it("saves what a run here saves, given the address of a page", () =>
      expectSameAsHere(lab.address.origin + lab.address.pathname, token));

    it("prints outputs, passes input, goes on after an error, and reads the server's files", async () => {
      writeFileSync(join(lab.folder, "there.tig"), "(print(getchar()); printi(6 * 7))");
      write("n.ipynb", notebookOf(["%%regex\n(", "%%tiger --show run --file there.tig"]));
      const { status, stdout, stderr } = await run(["n.ipynb", ...server], token, "x\n");
      expect(status).to.equal(1);
      expect(stdout).to.match(/^x42\n/);
      expect(stderr)
        .to.match(/^n\.ipynb\[1\]:2:1: error: /)
        .and.not.contain("\x1b");
    });

    it("gives each file results of its own", async () => {
      writeFileSync(join(cwd, "a.cells"), "%%regex R --show read\nab");
      const { stdout, stderr } = await run(["a.cells", "-", ...server], token, "%show R");
      expect(stdout).to.contain("a b");
      expect(stderr).to.contain("no result is named `R`");
    });

    it("says what is wrong with the token or the address", async () => {
      const said = async (address: string, tokens: object) => {
        const { status, stderr } = await run(["n.ipynb", "--server", address], tokens);
        expect(status).to.equal(1);
        return stderr;
      };
      expect(await said(server[1], {}))
        .to.contain("needs a token")
        .and.contain("JUPYTER_TOKEN");
      expect(await said(server[1], { JUPYTER_TOKEN: "wrong" })).to.contain("refuses the token");
      expect(await said(`${server[1]}/elsewhere`, token)).to.contain("no Jupyter server runs at");
    });

    it("refuses what a kernel cannot do, and a token on the command line", async () => {
      for (const [args, words] of [
        [["p.tig", ...server], "notebooks and cell files"],
        [["n.ipynb", "--show", "first", ...server], "`--show` does not work"],
        [["n.ipynb", "--server", lab.address.href], "JUPYTER_TOKEN"],
      ] as [string[], string][]) {
        const { status, stderr } = await run(args, token);
        expect([status, stderr.includes(words)], stderr).to.eql([2, true]);
      }
    });

    async function endless() {
      write("n.ipynb", notebookOf(["%%regex\n(", "%%tiger --show run --max-steps 1e15\nwhile 1 do ()"]));
      const running = start(["n.ipynb", "--out", "never.ipynb", ...server], token);
      await once(running.child.stderr, "data");
      return running;
    }

    it("stops its kernel on Ctrl-C", async () => {
      const { child, done } = await endless();
      child.kill("SIGINT");
      expect([(await done).status, existsSync(join(cwd, "never.ipynb"))]).to.eql([130, false]);
    });

    it("ends, and saves nothing, when its kernel is taken away", async () => {
      const { done } = await endless();
      await api(`kernels/${(await kernels())[0].id}`, "DELETE");
      const { status, stderr } = await done;
      expect([status, existsSync(join(cwd, "never.ipynb"))]).to.eql([1, false]);
      expect(stderr).to.match(/tigerlab: error: the (kernel|connection)/);
    });
  });

  describe("on a JupyterHub", () => {
    const token = randomUUID();
    let hub: string;
    let stop: (() => Promise<unknown>) | undefined;

    before(async function () {
      const program = needProgram(this, "jupyterhub");
      const env = { ...jupyterEnvironment(join(cwd, "hub")), PATH: dirname(program) + delimiter + process.env.PATH };
      spawnSync(process.execPath, [COMMAND, "install", "--user"], { env });
      const [front, own, proxy] = [await freePort(), await freePort(), await freePort()].map(
        (port) => `http://127.0.0.1:${port}`,
      );
      hub = `${front}/class`;
      write("hub.json", {
        JupyterHub: {
          bind_url: hub,
          hub_bind_url: own,
          authenticator_class: "null",
          spawner_class: "simple",
          api_tokens: { [token]: "student" },
        },
        Authenticator: { allowed_users: ["student"] },
        ConfigurableHTTPProxy: { api_url: proxy },
        SimpleLocalProcessSpawner: { home_dir_template: join(cwd, "{username}") },
        Spawner: { ip: "127.0.0.1", args: ["--allow-root"], env_keep: ["PATH", "JUPYTER_DATA_DIR"], http_timeout: 120 },
      });
      stop = await startServer(`${hub}/hub/api/`, program, ["-f", "hub.json"], { cwd, env });
    });
    after(() => stop?.());

    it("starts the token's server, and runs the notebook there", async () => {
      expect((await expectSameAsHere(hub, { JUPYTERHUB_API_TOKEN: token })).stderr).to.contain(
        "Starting the server of student",
      );
    });

    it("takes the address of a user's server too", () =>
      expectSameAsHere(`${hub}/user/student/lab`, { JUPYTER_TOKEN: token }));

    it("says when the hub refuses the token", async () => {
      const { status, stderr } = await run(["n.ipynb", "--server", hub], { JUPYTER_TOKEN: "wrong" });
      expect([status, stderr.includes("refuses the token")]).to.eql([1, true]);
    });
  });
});
