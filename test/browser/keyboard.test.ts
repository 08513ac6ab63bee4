import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { eventually, textOf, useWorkbench } from "./workbench.js";

const visit = useWorkbench();

const focused = (page: Page) => page.locator(":focus");

test("Tab goes round the whole page, and the focus is always visible", async () => {
  const { page } = await visit();
  const stops: string[] = [];
  while (stops.at(-1) !== "Memory" && stops.length < 60) {
    await page.keyboard.press("Tab");
    const { name, outline } = await focused(page).evaluate((node) => {
      const editor = node.closest(".cm-focused");
      const outline = editor ? getComputedStyle(editor, "::after").borderStyle : getComputedStyle(node).outlineStyle;
      return { name: node.getAttribute("aria-label") ?? node.textContent ?? "", outline };
    });
    expect(outline, name).toBe("solid");
    stops.push(name);
  }
  expect(stops).toEqual(expect.arrayContaining(["Hello", "payroll.asm", "Open", "Printer", "Stop", "Memory"]));
  await textOf(page.locator(".cm-line").first()).toMatch(/^\* A weekly/);
});

test("the stages are tabs, with arrow keys and shortcuts", async () => {
  const { page } = await visit();
  const panel = (name: string) => page.getByRole("tabpanel", { name });
  await page.keyboard.press("Alt+2");
  await textOf(focused(page)).toBe("Deck");
  for (const [key, name] of [
    ["ArrowRight", "Bind"],
    ["End", "Run"],
    ["ArrowRight", "Listing"],
    ["ArrowLeft", "Run"],
  ]) {
    await page.keyboard.press(key);
    await textOf(focused(page)).toBe(name);
    expect(await panel(name).isVisible()).toBe(true);
  }
  await page.keyboard.press("Alt+9");
  expect(await panel("payroll.asm").isVisible()).toBe(false);
  await page.keyboard.press("Alt+0");
  expect(await focused(page).getAttribute("role")).toBe("textbox");
});

test("in the editor Tab skips to the next field, and Escape leaves", async () => {
  const { page, write, editor } = await visit();
  await write("HERE");
  for (const text of ["BR", "14", "Go back"]) {
    await page.keyboard.press("Tab");
    await page.keyboard.type(text);
  }
  await textOf(editor).toBe("HERE     BR    14                  Go back");
  await page.keyboard.press("Escape");
  await textOf(focused(page)).toBe("Run");
});

test("F1 lists the keys", async () => {
  const { page } = await visit();
  await page.keyboard.press("F1");
  await textOf(page.getByRole("dialog")).toContain("Ctrl+Enter");
  await page.keyboard.press("Escape");
  await eventually(() => page.getByRole("dialog").count()).toBe(0);
});
