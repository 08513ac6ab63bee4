// The built workbench in Chromium, worked as a user would work it.
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, type BrowserContext, chromium, type Locator, type Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { COMMAND } from "../support/command.js";

const QUIET = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

const PATIENCE = { timeout: 60_000 };

function findChromium() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const found = process.env.CHROMIUM ?? folders.map((folder) => join(folder, "chromium")).find(existsSync);
  if (!found) throw new Error("put chromium on PATH, or name it in CHROMIUM");
  return found;
}

export const textOf = (locator: Locator) =>
  expect.poll(async () => (await locator.allTextContents()).join("\n"), PATIENCE);

export const eventually = <T>(look: () => T) => expect.poll(look, PATIENCE);

type Upload = Record<string, string | Uint8Array>;

function user(page: Page) {
  const button = (name: string) => page.getByRole("button", { name, exact: true });
  const status = page.getByRole("status");
  const editor = page.locator(".cm-content");
  return {
    page,
    status,
    editor,
    stage: page.locator(".stage:visible"),
    printer: page.getByRole("group", { name: "Printer" }),
    problems: page.getByRole("region", { name: "Problems" }),
    currentLine: page.locator(".cm-line.current"),
    register: (name: string) => page.locator(`[data-register=${name}] dd`),
    press: (name: string) => button(name).click(),
    tab: (name: string) => page.getByRole("tab", { name }).click(),
    /** Replaces the program of the user's own project. */
    async write(source: string) {
      await button("Your own").click();
      await textOf(page.getByRole("tablist", { name: "Files" })).toMatch(/^main\.asm/);
      await editor.focus();
      await page.keyboard.press("Control+a");
      await page.keyboard.insertText(source);
    },
    async open(files: Upload) {
      const given = Object.entries(files).map(([name, bytes]) => ({ name, mimeType: "", buffer: Buffer.from(bytes) }));
      await page.locator("input[type=file]").setInputFiles(given);
    },
    async drop(name: string, content: string | Uint8Array) {
      const dataTransfer = await page.evaluateHandle(
        ([name, bytes]) => {
          const transfer = new DataTransfer();
          transfer.items.add(new File([Uint8Array.from(bytes)], name));
          return transfer;
        },
        [name, [...Buffer.from(content)]] as const,
      );
      await editor.dispatchEvent("drop", { dataTransfer });
    },
    async download(name: string) {
      const [download] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name }).click()]);
      return new Uint8Array(readFileSync(await download.path()));
    },
  };
}

/** One server and one browser for the file. Each visit is a new user's, and fails on an error or an outside request. */
export function useWorkbench() {
  let server: ChildProcess;
  let browser: Browser;
  let home: string;
  beforeAll(async () => {
    const started = spawn(process.execPath, [...COMMAND, "workbench", "--port", "0"]);
    server = started;
    home = /http:\S+/.exec(String((await once(started.stdout, "data"))[0]))?.[0] ?? "";
    browser = await chromium.launch({ executablePath: findChromium(), args: QUIET });
  });
  afterAll(async () => {
    server?.kill();
    await browser?.close();
  });

  return async (options: { url?: string; width?: number; height?: number; context?: BrowserContext } = {}) => {
    const { url = home, width = 1280, height = 720 } = options;
    const context = options.context ?? (await browser.newContext({ viewport: { width, height } }));
    const page = await context.newPage();
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("request", (request) => {
      const within = request.url().startsWith(new URL(".", url).href) || /^(blob|data):/.test(request.url());
      if (!within) faults.push(`asked for ${request.url()}`);
    });
    onTestFinished(async () => {
      if (!page.isClosed() && (await page.getByText("itself failed").count()) > 0) faults.push("spectra70 failed");
      await context.close();
      expect(faults).toEqual([]);
    });
    await page.goto(url);
    const visitor = user(page);
    await textOf(visitor.status).toMatch(/ended normally|ready to run/);
    return visitor;
  };
}
