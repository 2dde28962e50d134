// Drives JupyterLab in Chromium.
import { chromium, type Page } from "playwright-core";

export function launchChromium(executablePath: string) {
  return chromium.launch({
    executablePath,
    args: ["--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"],
  });
}

export function command(page: Page, id: string, args = {}): Promise<void> {
  return page.evaluate(
    `window.jupyterapp.commands.execute(${JSON.stringify(id)}, ${JSON.stringify(args)}).then(() => {})`,
  );
}

export async function openNotebook(page: Page, address: URL, name: string): Promise<void> {
  await page.goto(`${address.origin}/lab/tree/${name}${address.search}&reset`);
  await page.waitForFunction(
    `(widget => widget?.context?.path === ${JSON.stringify(name)} && widget.sessionContext.kernelDisplayStatus === "idle")(window.jupyterapp?.shell.currentWidget)`,
    undefined,
    { timeout: 120_000 },
  );
  await page.evaluate("window.jupyterapp.restored.then(() => window.jupyterapp.shell.collapseLeft())");
}

export async function setTheme(page: Page, theme: "light" | "dark"): Promise<void> {
  await command(page, "apputils:change-theme", { theme: theme === "light" ? "JupyterLab Light" : "JupyterLab Dark" });
  await page.waitForSelector(`body[data-jp-theme-light="${theme === "light"}"]`, { state: "attached" });
  await page.waitForSelector("#jupyterlab-splash", { state: "detached" });
}

/** Photographs the open notebook from top to bottom, as PREFIX-1.png, PREFIX-2.png and so on. */
export async function photograph(page: Page, prefix: string): Promise<string[]> {
  const scroller = page.locator(".jp-NotebookPanel:not(.lm-mod-hidden) .jp-WindowedPanel-outer");
  const paths: string[] = [];
  for (let top = 0, more = true; more && paths.length < 40; ) {
    await scroller.evaluate((element, to) => element.scrollTo(0, to), top);
    await page.waitForTimeout(200);
    paths.push(`${prefix}-${paths.length + 1}.png`);
    await page.screenshot({ path: paths.at(-1) });
    const [frame, last] = [(await scroller.boundingBox())!, (await scroller.locator(".jp-Cell").last().boundingBox())!];
    more = last.y + last.height > frame.y + frame.height;
    top += frame.height - 40;
  }
  return paths;
}
