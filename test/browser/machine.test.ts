import { expect, test } from "vitest";
import { copier } from "../support/channel-programs.js";
import { eventually, textOf, useWorkbench } from "./workbench.js";

const visit = useWorkbench();

const SUM = `SUM      START 0
         LA    3,4
         SR    2,2
         BALR  12,0
         AR    2,3
         BCTR  3,12
         BR    14
         END
`;

const program = (...statements: string[]) =>
  ["P        START 0", "         BALR  12,0", "         USING *,12", ...statements, "         END", ""].join("\n");

test("steps show the current line and the registers", async () => {
  const { page, write, press, currentLine, register, status } = await visit();
  await write(SUM);
  await press("Step");
  await textOf(currentLine).toContain("SR    2,2");
  await textOf(register("R3")).toBe("00000004");
  for (const key of ["F8", "F7", "F8"]) await page.keyboard.press(key);
  await textOf(currentLine).toContain("BCTR");
  await textOf(status).toContain("after 4 instructions");
  await press("Reset");
  await textOf(register("R3")).toBe("00000000");
});

test("a breakpoint stops each time round, keeps to its line, and can be cleared", async () => {
  const { page, write, press, editor, currentLine, register, status } = await visit();
  await write(SUM);
  const toggle = (line: number) => page.locator(".cm-lineNumbers").getByText(String(line), { exact: true }).click();
  await toggle(6);
  await editor.press("Control+Home");
  await page.keyboard.insertText("* A remark\n");
  for (const sum of ["4", "7", "9"]) {
    await press("Run");
    await textOf(register("R2")).toBe(`0000000${sum}`);
    await textOf(currentLine).toContain("BCTR");
  }
  await toggle(7);
  await press("Run");
  await textOf(status).toContain("ended normally");
  await textOf(register("R2")).toBe("0000000A");
});

test("a breakpoint in another module brings that module into view", async () => {
  const { page, tab, press, editor, currentLine } = await visit();
  await tab("wages.asm");
  await editor.press("Control+Home");
  await page.keyboard.press("F9");
  await tab("payroll.asm");
  await press("Run");
  await textOf(page.getByRole("tab", { selected: true })).toBe("wages.asm\nRun");
  await eventually(() => currentLine.count()).toBe(1);
});

test("a fault is explained at its line", async () => {
  const { page, write, press, status } = await visit();
  await write(program("         AP    BAD,BAD", "BAD      DC    C'AB'"));
  await press("Run");
  await textOf(status).toMatch(/^Data error at P\+X'2'/);
  await textOf(page.locator(".cm-line.fault")).toContain("AP    BAD,BAD");
});

test("Stop answers in an endless loop, and Run goes on from there", async () => {
  const { write, press, status, currentLine } = await visit();
  await write(program("LOOP     B     LOOP"));
  const counts: number[] = [];
  for (let turn = 0; turn < 2; turn++) {
    await press("Run");
    await textOf(status).toContain("Running");
    await press("Stop");
    await textOf(status).toContain("Paused");
    counts.push(Number(/after ([\d,]+)/.exec((await status.textContent()) ?? "")?.[1].replaceAll(",", "")));
  }
  await textOf(currentLine).toContain("LOOP");
  expect(counts[1]).toBeGreaterThan(counts[0]);
});

test("endless printing fills only so much of the page, and the download has it all", async () => {
  const { write, press, status, printer, download } = await visit();
  await write(program(`LOOP     WTO   '${"X".repeat(49)}'`, "         B     LOOP"));
  await press("Run");
  await textOf(printer.locator(".torn")).toContain("The first 4,000 lines are shown");
  await press("Stop");
  await textOf(status).toMatch(/Paused|Runaway/);
  expect((await printer.textContent())?.length).toBeLessThan(201_000);
  expect((await download("printer.txt")).length).toBeGreaterThan(200_000);
});

test("input cards are typed and read", async () => {
  const { page, write, press, editor, printer, stage } = await visit();
  await write(copier("001", "003"));
  await press("Add input cards");
  await editor.click();
  await page.keyboard.type("FIRST CARD\nSECOND CARD");
  await page.keyboard.press("Control+Enter");
  await textOf(printer).toBe("FIRST CARD\nSECOND CARD\n");
  await textOf(stage).toContain("2 cards read");
});

test("the typewriter waits for the user", async () => {
  const { page, write, press, printer, status } = await visit();
  await write(copier("000", "003"));
  await press("Run");
  await textOf(status).toContain("waiting");
  await page.keyboard.type("TYPED\n");
  await textOf(printer).toBe("TYPED\n");
  await press("End of input");
  await textOf(status).toContain("ended normally");
});

test("the debugger's commands work on the paused machine", async () => {
  const { page, write, press, register, status } = await visit();
  await write(SUM);
  await press("Step");
  await textOf(status).toContain("Paused");
  await page.getByLabel("Debugger", { exact: true }).focus();
  await page.keyboard.type("set R3 100\ncontinue\n");
  await textOf(register("R2")).toBe("000013BA");
  await page.keyboard.type("print R2\nprnt\n");
  await textOf(page.getByRole("log")).toMatch(/= 5050\n> prnt\nthere is no command prnt/);
});

test("a program writes a blank reel, which can then be kept and inspected", async () => {
  const { page, write, press, open, status, stage } = await visit();
  await write(copier("001", "101"));
  await open({ "data.cards": "ONE\nTWO\nTHREE\n" });
  await textOf(stage).toContain("data.cards");
  await press("Run");
  await textOf(status).toContain("blank reel");
  await press("New");
  await press("Blank reel");
  expect(await page.getByLabel("Use of the file").inputValue()).toBe("tape 1");
  await press("Run");
  await press("Keep");
  await textOf(stage).toContain("3 blocks of 80 bytes");
});
