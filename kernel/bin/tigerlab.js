#!/usr/bin/env node
import { existsSync } from "node:fs";

const main = new URL("../../dist/kernel/cli/main.js", import.meta.url);
// Only a clone can be without its build.
if (!existsSync(main)) await import("./build.js");
await import(main.href);
