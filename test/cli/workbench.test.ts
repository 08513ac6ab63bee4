import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { get } from "node:http";
import { expect, onTestFinished, test } from "vitest";
import { COMMAND, workspace } from "../support/command.js";

async function start() {
  const server = spawn(process.execPath, [...COMMAND, "workbench", "--port", "0"]);
  onTestFinished(() => void server.kill());
  const [said] = await once(server.stdout, "data");
  return new URL(/http:\S+/.exec(String(said))?.[0] ?? "");
}

test("the server gives the page's files on loopback, and nothing else", async () => {
  const url = await start();
  expect(url.hostname).toBe("127.0.0.1");
  const page = await fetch(url);
  expect(page.headers.get("content-type")).toBe("text/html; charset=utf-8");
  expect(await page.text()).toContain("<title>Spectra 70 workbench</title>");
  expect((await fetch(new URL("workbench.js?v=1", url))).status).toBe(200);
  expect((await fetch(url, { method: "POST" })).status).toBe(405);
  for (const path of ["/../../package.json", "/%2e%2e/spectra70.cjs", "/..%2fspectra70.cjs", "/%", "/missing"]) {
    const [response] = await once(get({ host: url.hostname, port: url.port, path }), "response");
    expect(response.resume().statusCode, path).toBe(404);
  }
});

test("a port in use is explained", async () => {
  const { port } = await start();
  const { status, err } = workspace().run(`workbench --port ${port}`);
  expect(status).toBe(1);
  expect(err).toMatch(new RegExp(`^error: cannot listen on port ${port}: it is in use.*\nnote: .*--port`));
});

test("--export writes the files with their licences, and may be repeated", () => {
  const { run, path, text } = workspace();
  for (let turn = 0; turn < 2; turn++) expect(run("workbench --export a/site").status).toBe(0);
  expect(readdirSync(path("a/site")).sort()).toEqual(["index.html", "licences.txt", "workbench.css", "workbench.js"]);
  for (const name of ["@codemirror/view", "moo", "nearley", "fflate"]) {
    expect(text("a/site/licences.txt")).toContain(`\n${name} `);
  }
});

test("--export replaces nothing but an earlier export", () => {
  const { run, text } = workspace({ "site/index.html": "mine" });
  expect(run("workbench --export site")).toMatchObject({ status: 1, err: expect.stringContaining("would replace") });
  expect(run("workbench --export site/index.html").err).toContain("no folder");
  expect(text("site/index.html")).toBe("mine");
});

test.for(["--port 65536", "--port 1 --export site"])("%s is wrong usage", (flags) => {
  expect(workspace().run(`workbench ${flags}`).status).toBe(2);
});
