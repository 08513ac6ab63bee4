// Installs the package outside the checkout, as a user would. The git URL gives the last commit, not the work tree.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { ROOT } from "../support/command.js";
import { apiExample } from "../support/docs.js";

const scratch = mkdtempSync(join(tmpdir(), "spectra70-package-"));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

// What `npm run` puts in the environment would point the inner npm back at the checkout.
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_/.test(name)));
const execute = (cwd: string, program: string, ...words: string[]) =>
  execFileSync(program, words, { cwd, env, encoding: "utf8", stdio: "pipe" });

const SOURCES = {
  "npm pack": () =>
    join(
      scratch,
      execute(ROOT, "npm", "pack", "--silent", "--pack-destination", scratch).trim().split("\n").at(-1) ?? "",
    ),
  "a git URL": () => `git+${pathToFileURL(ROOT).href.replace(/\/$/, "")}`,
};

describe.each(Object.entries(SOURCES))("installed from %s", (name, source) => {
  const folder = join(scratch, name);
  const command = join(folder, "node_modules/.bin/spectra70");

  beforeAll(() => {
    mkdirSync(folder);
    writeFileSync(join(folder, "package.json"), '{ "private": true, "type": "module" }');
    execute(folder, "npm", "install", source());
  });

  test("a program runs with the supplied library", () => {
    writeFileSync(join(folder, "hello.asm"), "HELLO START 0\n USING *,15\n XPRNT =C'HELLO',5\n BR 14\n END HELLO\n");
    expect(execute(folder, command, "run", "hello.asm")).toBe("HELLO\n");
  });

  test("it installs globally too", () => {
    execute(folder, "npm", "install", "--global", "--prefix", join(folder, "global"), source());
    const hello = "global/lib/node_modules/spectra70/decks/hello.asm";
    expect(execute(folder, join(folder, "global/bin/spectra70"), "run", hello)).toBe("HELLO, WORLD\n");
  });

  test("the examples are there", () => {
    expect(execute(folder, command, "run", "node_modules/spectra70/decks/primes.asm")).toMatch(/\b2 +3 +5 +7 +11\b/);
  });

  test("the API works, and has its types", () => {
    const { program, output } = apiExample();
    writeFileSync(join(folder, "example.js"), program);
    expect(execute(folder, process.execPath, "example.js")).toBe(output);
    writeFileSync(
      join(folder, "typed.ts"),
      'import { run } from "spectra70";\nconst ran = run("");\nexport const lines: string = ran.ok ? ran.printer : "";\n',
    );
    expect(
      execute(folder, join(ROOT, "node_modules/.bin/tsc"), "--strict", "--noEmit", "--module", "nodenext", "typed.ts"),
    ).toBe("");
  });

  test("the workbench is served", async () => {
    const server = spawn(command, ["workbench", "--port", "0"], { cwd: folder, env });
    onTestFinished(() => void server.kill());
    const [greeting] = await Promise.race([once(server.stdout, "data"), once(server.stderr, "data")]);
    const [address] = /http:\/\/127\.0\.0\.1:\d+\//.exec(String(greeting)) ?? [String(greeting)];
    const page = await (await fetch(address)).text();
    const [, script] = /<script[^>]* src="([^"]+)"/.exec(page) ?? [];
    expect((await fetch(new URL(script, address))).status).toBe(200);
  });
});
