// `npm run bench [NAME...]`: measures, and prints each figure beside its target.
import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import type { Report } from "./measure.js";

const report: Report = {
  row(what, measured, target, met) {
    console.log(`  ${what.padEnd(46)} ${measured}${target ? `  [${met ? "met" : "MISSED"}: ${target}]` : ""}`);
    if (met === false) process.exitCode = 1;
  },
  skip: (what, why) => console.log(`  ${what.padEnd(46)} skipped: ${why}`),
};

const wanted = process.argv.slice(2);
console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
for (const file of readdirSync(import.meta.dirname).filter((name) => name.endsWith(".bench.ts"))) {
  const name = file.replace(".bench.ts", "");
  if (wanted.length > 0 && !wanted.includes(name)) continue;
  console.log(name);
  await (await import(`./${file}`)).default(report);
}
