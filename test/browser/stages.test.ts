import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { EXAMPLES } from "../../src/web/examples.js";
import { inDecks, workspace } from "../support/command.js";
import { eventually, textOf, useWorkbench } from "./workbench.js";

const visit = useWorkbench();

const TWO_SECTIONS = `FIRST    START 0
         L     1,ADDRESS-FIRST(,15)
         BR    14
ADDRESS  DC    A(WORD)
SECOND   CSECT
WORD     DC    C'ABCD'
         END   FIRST
`;

test("the first view shows an example with its results", async () => {
  const { editor, printer, register } = await visit();
  await textOf(editor).toContain("PAYROLL  START");
  await textOf(printer).toMatch(/10417 +MACHINIST +3\.25 +40\.0 +130\.00/);
  await textOf(register("R14")).toBe("000000CC");
});

test("each example is one click away, and runs", async () => {
  const { page, press, status, printer, problems } = await visit();
  let earlier = await printer.textContent();
  for (const { title, model } of EXAMPLES) {
    await press(title);
    await textOf(printer.locator(".paper")).not.toBe(earlier);
    await textOf(status).toContain("ended normally");
    await textOf(problems).toBe("");
    expect(await page.getByLabel("Model").inputValue()).toBe(String(model));
    earlier = await printer.textContent();
  }
});

test("each stage shows its product", async () => {
  const { page, write, tab, stage } = await visit();
  await write(TWO_SECTIONS);
  const row = (name: string) => stage.getByRole("row", { name }).first().getByRole("cell");
  await tab("Listing");
  await textOf(stage).toMatch(/000000 5810 F008 .* L {5}1,ADDRESS-FIRST/);
  await tab("Bind");
  // FIRST is 12 bytes long, so SECOND begins on the next doubleword.
  await textOf(row("SECOND")).toMatch(/^SECOND\n001010\n4\n/);
  await tab("Tape");
  await textOf(row("FIRST")).toMatch(/\n001000\n000014\nSECOND$/);
  await tab("Load");
  await textOf(stage.locator(".dump")).toContain("001000  5810F008 07FE0000 00001010");
  await textOf(row("printer")).toBe("09\nprinter\n0\n3\n03 06 00\nstandard");
  await page.getByLabel("Place in memory").fill("WORD");
  await textOf(stage.locator(".dump")).toMatch(/^001010 {2}C1C2C3C4 .*\|ABCD/);
  await page.getByLabel("Place in memory").fill("NOWHERE");
  await textOf(stage.locator(".dump")).toContain("NOWHERE");
});

test("a card's fields are explained under the pointer and by key", async () => {
  const { page, write, tab, stage } = await visit();
  await write(TWO_SECTIONS);
  await tab("Deck");
  await textOf(stage).toContain("SD FIRST");
  const card = stage.locator(".card");
  const { width } = (await card.boundingBox()) ?? { width: 0 };
  // Column 17 lies 1.643 inches along a card of 7.375.
  await card.hover({ position: { x: (width * 1.643) / 7.375, y: 50 } });
  await textOf(stage.locator("figcaption")).toMatch(/name, columns 17-24: FIRST.*punched 12-6: X'C6', the character F/);
  await card.focus();
  for (const key of ["ArrowDown", "End"]) await page.keyboard.press(key);
  await textOf(stage.locator("figcaption")).toMatch(/sequence number.*Column 80 is punched 2:/);
});

test("what is downloaded is what the command makes", async () => {
  const { press, tab, download, printer, stage } = await visit();
  const { run, bytes, text } = workspace({ "primes.asm": readFileSync(inDecks("primes.asm")) });
  for (const command of [
    "asm primes.asm -o primes.obj",
    "bind primes.obj -o bound.obj",
    "plt create library.tap bound.obj",
    "run primes.asm --printer printer.txt",
  ]) {
    expect(run(command).status).toBe(0);
  }
  await press("Primes");
  await textOf(printer).toContain("PRIMES FOUND    25");
  expect(new TextDecoder().decode(await download("printer.txt"))).toBe(text("printer.txt"));
  await tab("Deck");
  await textOf(stage).toContain("SD PRIMES");
  expect(await download("Download deck")).toEqual(bytes("primes.obj"));
  await tab("Bind");
  expect(await download("Bound deck")).toEqual(bytes("bound.obj"));
  await tab("Tape");
  expect(await download("Download tape")).toEqual(bytes("library.tap"));
});

test("errors show as the user types, lead to their place, and go when mended", async () => {
  const { page, write, problems, editor, status } = await visit();
  await write("P        START 0\n         LA    1,MISSING\n         BR    14\n         END\n");
  await textOf(editor.locator(".cm-lintRange-error")).toBe("MISSING");
  await textOf(status).toContain("errors");
  await textOf(problems.getByRole("listitem")).toMatch(/^error main\.asm:2:18 [^\n]*MISSING[^\n]*$/);
  await problems.getByRole("button").click();
  await page.keyboard.press("Shift+End");
  await page.keyboard.type("5");
  await textOf(status).toContain("ready to run");
  await textOf(problems).toBe("");
  await textOf(editor.locator(".token-operation")).toBe("START\nLA\nBR\nEND");
});

test("the model decides the instruction set", async () => {
  const { page, write, problems } = await visit();
  await write("P        START 0\n         LR    1,2\n         END   P\n");
  await page.getByLabel("Model").selectOption("70/15");
  await textOf(problems).toMatch(/LR.*70\/15|70\/15.*LR/);
  await textOf(page.getByLabel("Memory", { exact: true }).getByRole("option")).toBe("4K\n8K");
});

test.for([
  [1280, 720],
  [1024, 640],
])("every stage fits a screen of %i by %i", async ([width, height]) => {
  const { page, tab, stage } = await visit({ width, height });
  const overflowing = () =>
    page.evaluate(() =>
      [
        ...document.querySelectorAll(
          "html, nav, .masthead, .desk, .toolbar, .file-tools, [role=tablist], .cm-scroller, .padded",
        ),
      ]
        .filter((node) => node.scrollWidth > node.clientWidth)
        .map((node) => node.className || node.tagName),
    );
  for (const name of ["Listing", "Deck", "Bind", "Tape", "Load", "Run"]) {
    await tab(name);
    await textOf(stage).toContain("PAYROLL");
    await eventually(overflowing).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollHeight)).toBe(height);
  }
});
