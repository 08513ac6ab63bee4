// `node build.config.mjs [STEP...]` runs the named steps, or all of them in order.
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, rmSync } from "node:fs";
import { build } from "esbuild";

const tool = (script, ...words) =>
  execFileSync(process.execPath, [`node_modules/${script}`, ...words], { stdio: "inherit" });

const steps = {
  clean: () => rmSync("dist", { recursive: true, force: true }),

  grammars() {
    mkdirSync("src/assembler/generated", { recursive: true });
    for (const name of ["operands", "conditional"]) {
      tool("nearley/bin/nearleyc.js", `grammars/${name}.ne`, "-o", `src/assembler/generated/${name}.ts`);
    }
  },

  // One CommonJS file starts faster than a graph of ES modules.
  command: () =>
    build({
      entryPoints: ["src/cli/main.ts"],
      outfile: "dist/spectra70.cjs",
      bundle: true,
      platform: "node",
      target: "node20",
      format: "cjs",
      define: { "import.meta.url": "moduleUrl" },
      banner: {
        js: '#!/usr/bin/env node\n"use strict";const moduleUrl=require("node:url").pathToFileURL(__filename);',
      },
    }),
};

for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(steps)) await steps[name]();
