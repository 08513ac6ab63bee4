// `node build.config.mjs [STEP...]` runs the named steps, or all of them in order.
import { execFileSync } from "node:child_process";
import {
  chmodSync,
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  unlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";

// Two faults of `npm install --global GIT-URL`, which runs this twice in a temporary clone. It installs no tools there;
// and it links the package's place to the clone, unpacks through the link, and then deletes the clone.
if (process.env.npm_config_global === "true" && basename(process.cwd()).startsWith("git-clone")) {
  const modules = process.platform === "win32" ? "node_modules" : "lib/node_modules";
  const place = join(process.env.npm_config_global_prefix, modules, "spectra70");
  if (!existsSync("node_modules/esbuild")) {
    const words = ["ci", "--global=false", "--prefix=.", "--include=dev", "--ignore-scripts"];
    execFileSync(process.execPath, [process.env.npm_execpath, ...words], { stdio: ["ignore", 2, 2] });
  } else if (existsSync(place) && realpathSync(place) === realpathSync(".")) {
    unlinkSync(place);
    mkdirSync(place);
  }
}
const { build } = await import("esbuild");

const tool = (script, ...words) =>
  execFileSync(process.execPath, [`node_modules/${script}`, ...words], { stdio: "inherit" });

const OUT = process.env.OUT ?? "dist";
const FOR_NODE = { bundle: true, platform: "node", target: "node20", format: "cjs" };

async function importSource(path) {
  const { outputFiles } = await build({ entryPoints: [path], bundle: true, format: "esm", write: false });
  return import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
}

/** A plugin that bundles nothing for the imports that it is told are unused. */
const leaveOut = (isUnused) => ({
  name: "leave out",
  setup(bundler) {
    bundler.onResolve({ filter: /./ }, (use) => (isUnused(use) ? { path: use.path, namespace: "unused" } : undefined));
    bundler.onLoad({ filter: /./, namespace: "unused" }, () => ({ contents: "" }));
  },
});

async function bundleCommand(only) {
  const isUnused = ({ path, importer }) =>
    // Commander loads child_process, and with it Node's networking, for a feature that spectra70 does not use.
    (path === "node:child_process" && importer.includes("commander")) ||
    (only && path.startsWith("./commands/") && path !== `./commands/${only}.js`);
  const { outputFiles } = await build({
    ...FOR_NODE,
    entryPoints: ["src/cli/main.ts"],
    write: false,
    minifyWhitespace: true,
    minifySyntax: true,
    // A script that comes from a code cache cannot call import().
    supported: { "dynamic-import": false },
    plugins: [leaveOut(isUnused)],
    define: { "import.meta.url": "moduleUrl" },
    banner: { js: '(function (require, moduleUrl) {"use strict";' },
    footer: { js: "})" },
  });
  // Pure ASCII is quicker to read. esbuild leaves other characters in regular expressions.
  const escaped = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  writeFileSync(`${OUT}/commands/${only ?? "all"}.js`, outputFiles[0].text.replace(/[\u0080-\uffff]/g, escaped));
}

// A command's code cache holds the functions that this run of it, on the payroll example, compiled.
const TRAINING = {
  asm: "payroll.asm report.asm wages.asm -o all.obj",
  bind: "all.obj -o bound.obj",
  run: "payroll.asm report.asm wages.asm --reader time.cards",
};

function trainCaches() {
  const folder = mkdtempSync(join(tmpdir(), "spectra70-build-"));
  cpSync("decks/payroll", folder, { recursive: true });
  for (const [command, words] of Object.entries(TRAINING)) {
    execFileSync(process.execPath, [resolve(OUT, "spectra70.cjs"), command, ...words.split(" ")], {
      cwd: folder,
      env: { ...process.env, SPECTRA70_SAVE_CACHE: "1" },
    });
  }
  rmSync(folder, { recursive: true });
}

/** The licence of spectra70, and of each package that went into the bundles. */
function licences(bundles) {
  const inputs = bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  const folders = inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
  const notice = (folder) => {
    const { name, version } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} ${version}\n\n${readFileSync(join(folder, file), "utf8").trim()}\n`;
  };
  return [".", ...new Set(folders.sort())].map(notice).join(`\n${"-".repeat(80)}\n\n`);
}

const steps = {
  clean: () => rmSync("dist", { recursive: true, force: true }),

  async grammars() {
    mkdirSync("src/assembler/generated", { recursive: true });
    for (const name of ["operands", "conditional"]) {
      tool("nearley/bin/nearleyc.js", `grammars/${name}.ne`, "-o", `src/assembler/generated/${name}.ts`);
    }
    // The parser that prepares the common shapes must itself start with none.
    const prepared = "src/assembler/generated/prepared.ts";
    writeFileSync(prepared, "export const PREPARED = {};");
    const { preparedModule } = await importSource("src/assembler/syntax/common-fields.ts");
    writeFileSync(prepared, preparedModule());
  },

  // The supplied library goes inside every bundle, with its routines ready punched.
  async shelf() {
    const filesIn = (folder) =>
      readdirSync(`decks/library/${folder}`, { withFileTypes: true })
        .flatMap((entry) => (entry.isFile() ? `decks/library/${folder}/${entry.name}` : []))
        .sort()
        .map((name) => ({ name, bytes: new Uint8Array(readFileSync(name)) }));
    const { libraryModule } = await importSource("src/job/library-module.ts");
    mkdirSync("src/job/generated", { recursive: true });
    writeFileSync("src/job/generated/library.ts", libraryModule(filesIn));
  },

  // The scripts that src/cli/launcher.ts chooses from: one for each of the busiest commands, and one for the rest.
  async command() {
    rmSync(`${OUT}/commands`, { recursive: true, force: true });
    mkdirSync(`${OUT}/commands`, { recursive: true });
    await Promise.all([undefined, ...Object.keys(TRAINING)].map(bundleCommand));
    await build({
      ...FOR_NODE,
      entryPoints: ["src/cli/launcher.ts"],
      outfile: `${OUT}/spectra70.cjs`,
      banner: { js: "#!/usr/bin/env node" },
    });
    chmodSync(`${OUT}/spectra70.cjs`, 0o755);
    trainCaches();
  },

  // Classic scripts, with the worker inside the page's, so that the page also runs from a file: address.
  async workbench() {
    const forBrowser = { bundle: true, minify: true, metafile: true, target: ["chrome120", "firefox125", "safari17"] };
    const examples = readdirSync("decks", { recursive: true })
      .filter((path) => /\.(asm|cards)$/.test(path) && !path.startsWith("library"))
      .map((path) => [path.replaceAll("\\", "/"), readFileSync(join("decks", path), "utf8")])
      .sort();
    const worker = await build({ ...forBrowser, entryPoints: ["src/web/worker/main.ts"], write: false });
    const page = await build({
      ...forBrowser,
      entryPoints: ["src/web/main.ts"],
      outfile: `${OUT}/workbench/workbench.js`,
      banner: { js: "/*! The spectra70 workbench. Its licence, and those of what it bundles, are in licences.txt. */" },
      define: {
        BUNDLED_DECKS: JSON.stringify(Object.fromEntries(examples)),
        WORKER_SOURCE: JSON.stringify(worker.outputFiles[0].text),
      },
    });
    await build({ ...forBrowser, entryPoints: ["src/web/style/main.css"], outfile: `${OUT}/workbench/workbench.css` });
    cpSync("src/web/index.html", `${OUT}/workbench/index.html`);
    writeFileSync(`${OUT}/workbench/licences.txt`, licences([worker, page]));
  },

  async api() {
    await build({
      entryPoints: ["src/index.ts"],
      outfile: "dist/index.js",
      bundle: true,
      format: "esm",
      packages: "external",
    });
    tool("typescript/bin/tsc", "--project", "tsconfig.types.json");
  },
};

for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(steps)) await steps[name]();
