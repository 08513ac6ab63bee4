import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { basename } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { inDecks, workspace } from "../support/command.js";
import { eventually, textOf, useWorkbench } from "./workbench.js";

const visit = useWorkbench();

const HELLO = readFileSync(inDecks("hello.asm"), "utf8");

function made() {
  const { run, bytes } = workspace({ "hello.asm": HELLO, "small.asm": "TINY START 0\n HB *,X'00'\n END TINY\n" });
  run("asm hello.asm -o hello.obj");
  run("asm --model 15 small.asm -o small.obj");
  run("plt create system.aws hello.obj");
  return bytes;
}

test("a dropped source becomes the user's own program, whatever its encoding", async () => {
  const { page, drop, press, editor, printer } = await visit();
  await drop("greeting", Buffer.from(`\ufeff${HELLO.replaceAll("\n", "\r\n")}`, "utf16le"));
  await textOf(page.getByRole("tablist", { name: "Files" })).toBe("greeting");
  await textOf(editor).toContain("HELLO    START 0");
  await press("Run");
  await textOf(printer).toBe("HELLO, WORLD\n");
});

test("a second main program sets the first aside, and a subroutine joins it", async () => {
  const { page, drop, press, printer, problems } = await visit();
  const aside = page.locator("[role=tab].aside");
  await drop("hello.obj", made()("hello.obj"));
  await eventually(() => page.getByRole("tab", { name: "hello.obj" }).count()).toBe(1);
  await drop("main.asm", "MAIN START 0\n L 15,SUBAD-MAIN(,15)\n BR 15\nSUBAD DC V(SUB)\n END MAIN\n");
  await textOf(problems).toMatch(/hello\.obj is now set aside.*SUB/s);
  await drop("sub.asm", "SUB START 0\n WTO 'SUB'\n BR 14\n END\n");
  await textOf(problems).toBe("");
  await press("Run");
  await textOf(printer).toBe("SUB\n");
  await textOf(aside).toBe("hello.obj");
});

test("a dropped deck is shown as cards, chooses its model, and runs", async () => {
  const { page, drop, press, stage, status } = await visit();
  await drop("small.obj", made()("small.obj"));
  await textOf(stage).toContain("Program TINY");
  expect(await page.getByLabel("Model").inputValue()).toBe("15");
  await press("Run");
  await textOf(status).toContain("ended normally, after 1 instruction.");
  await press("Disassemble it");
  await textOf(page.locator(".cm-line")).toMatch(/^TINY +START[^$]*HB /m);
});

test("a dropped library tape is listed, and a program is called from it", async () => {
  const { page, drop, press, tab, stage, printer, editor } = await visit();
  await press("Your own");
  await textOf(editor).toContain("READY");
  await drop("system.aws", made()("system.aws"));
  await textOf(stage).toMatch(/A library of 1 program.*HELLO.*AWS image/s);
  await tab("main.asm");
  await page.getByLabel("Use of the file").selectOption("Set aside");
  await tab("Load");
  await page.getByLabel("Program to call").selectOption("Call HELLO");
  await press("Run");
  await textOf(printer).toBe("HELLO, WORLD\n");
});

test("damaged and foreign files are explained", async () => {
  const { drop, problems, stage } = await visit();
  const bytes = made();
  await drop("work.zip", "PK\x03\x04 and so on");
  await textOf(problems).toMatch(/work\.zip this is a compressed archive/);
  await drop("cut.aws", bytes("system.aws").subarray(0, 200));
  await textOf(stage).toMatch(/error cut\.aws.*2 blocks/s);
  await drop("cut.obj", bytes("hello.obj").subarray(0, 200));
  await textOf(stage).toMatch(/SD HELLO.*error cut\.obj/s);
});

test("a file of the same name is replaced only by consent", async () => {
  const { page, drop, editor } = await visit();
  const files = page.getByRole("tablist", { name: "Files" }).getByRole("tab");
  await drop("a.asm", HELLO);
  await textOf(files).toBe("a.asm");
  page.once("dialog", (dialog) => dialog.dismiss());
  await drop("a.asm", `* SECOND\n${HELLO}`);
  await textOf(files).toBe("a.asm\na-2.asm");
  await textOf(editor).toContain("SECOND");
  page.once("dialog", (dialog) => dialog.accept());
  await drop("a.asm", `* THIRD\n${HELLO}`);
  await textOf(editor).toContain("THIRD");
  await textOf(files).toBe("a.asm\na-2.asm");
});

test("work survives a reload and a visit to another example, until it is restored", async () => {
  const { page, drop, press, tab, editor, stage } = await visit();
  await drop("system.aws", made()("system.aws"));
  await textOf(stage).toContain("AWS image");
  await page.getByLabel("Model").selectOption("70/55");
  await tab("report.asm");
  await editor.press("Control+Home");
  await page.keyboard.type("* MINE\n");
  await page.keyboard.press("F9");
  await page.reload();
  await textOf(editor).toMatch(/^\* MINE/);
  expect(await page.getByLabel("Model").inputValue()).toBe("55");
  expect(await page.locator(".breakpoint").count()).toBe(1);
  await press("Hello");
  await textOf(editor).toContain("HELLO");
  await press("Payroll");
  await tab("system.aws");
  await textOf(stage).toContain("AWS image");
  page.once("dialog", (dialog) => dialog.accept());
  await press("Restore");
  await eventually(() => page.getByRole("tab", { name: "system.aws" }).count()).toBe(0);
  await page.reload();
  await tab("report.asm");
  expect(await editor.textContent()).not.toContain("MINE");
});

test("a second window follows the first, and so cannot undo its work", async () => {
  const first = await visit();
  const second = await visit({ context: first.page.context() });
  await first.editor.press("Control+Home");
  await first.page.keyboard.insertText("* FROM THE FIRST\n");
  await textOf(second.editor).toContain("FROM THE FIRST");
});

test("markup in a name, a source, a card or the printer's output stays text", async () => {
  const { page, open, press, tab, stage, printer, problems } = await visit();
  const markup = "<hr id=x>";
  await open({
    [`${markup}.asm`]: `P START 0\n WTO '${markup}' ${markup}\n BR 14\n END\n`,
    [`${markup}.cards`]: `${markup}\n`,
  });
  await tab("Listing");
  await textOf(stage).toContain(`'${markup}'`);
  await press("Run");
  await textOf(printer).toBe(`${markup}\n`);
  await tab(`${markup}.cards`);
  for (const name of ["Deck", "Bind", "Load"]) {
    await tab(name);
    await textOf(stage).toContain(markup);
  }
  await open({ "bad.asm": ` ${markup}\n` });
  await textOf(problems).toMatch(/<hr/i);
  expect(await page.locator("hr").count()).toBe(0);
});

test("a long source and a thick deck put only a part of themselves on the page", async () => {
  const { page, open, tab, stage } = await visit();
  await open({
    "long.asm": `LONG START 0\n${" DC F'1'\n".repeat(40_000)} END\n`,
    "thick.cards": Array.from({ length: 50_000 }, (_, i) => `CARD ${i + 1}\n`).join(""),
  });
  await tab("Listing");
  await textOf(stage.locator(".torn")).toContain("lines are shown");
  await tab("thick.cards");
  await tab("Deck");
  await textOf(stage).toContain("of 50,000");
  await stage.getByRole("spinbutton").fill("49999");
  await page.keyboard.press("Enter");
  await textOf(stage.getByRole("cell")).toContain("CARD 49999");
  expect(await page.locator("*").count()).toBeLessThan(4000);
});

test("the exported files work from a disk with no network, and under any path of a host", async () => {
  const { run, path, bytes } = workspace();
  expect(run("workbench --export site").status).toBe(0);
  const local = await visit({ url: pathToFileURL(path("site/index.html")).href });
  await local.page.context().setOffline(true);
  await local.page.reload();
  await textOf(local.printer).toContain("PAYROLL REGISTER");

  const host = createServer(({ url = "" }, response) => {
    response.setHeader(
      "Content-Type",
      url.endsWith(".css") ? "text/css" : url.endsWith(".js") ? "text/javascript" : "text/html",
    );
    response.end(bytes(`site/${basename(url)}`));
  }).listen(0, "127.0.0.1");
  onTestFinished(() => void host.close());
  await once(host, "listening");
  const hosted = await visit({ url: `http://127.0.0.1:${(host.address() as AddressInfo).port}/some/where/index.html` });
  await textOf(hosted.printer).toContain("PAYROLL REGISTER");
});
