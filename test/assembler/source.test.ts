import { describe, expect, test } from "vitest";
import { fromEbcdic, toEbcdic } from "../../src/codes/ebcdic.js";
import { hexBytes } from "../../src/codes/hex.js";
import { assembled, cards } from "./support.js";

const marked = (text: string, mark = "X") => text.padEnd(71) + mark;
const INDENT = " ".repeat(15);

describe("a program gives the same deck when saved", () => {
  const lines = [
    "* A COMMENT",
    "P        START 0",
    "         USING P,15                A REMARK",
    marked("         DC    C'¢¬',"),
    `${INDENT}X'01'`,
    `         DC    C'${"A".repeat(53)}'`,
    marked(`         DC    C'${"B".repeat(40)}`),
    `${INDENT}C'`,
    "         L     1,=F'1'",
    "         END   P",
  ];
  const clean = `${lines.join("\n")}\n`;
  const withTabs = (line: string) => line.replace(/.{8}/g, (eight) => eight.replace(/ {2,}$/, "\t"));
  const numbered = lines.map((line, i) => `${line.padEnd(72)}TEST${String(i).padStart(4, "0")}`);
  test.each<[string, string | Uint8Array]>([
    ["with CR LF", clean.replaceAll("\n", "\r\n")],
    ["with CR", clean.replaceAll("\n", "\r")],
    ["with a byte-order mark", `\ufeff${clean}`],
    ["in UTF-16", Buffer.from(`\ufeff${clean}`, "utf16le")],
    ["in Windows-1252", Buffer.from(clean, "latin1")],
    ["with tabs", lines.map(withTabs).join("\n")],
    ["with tabs and sequence numbers", numbered.map(withTabs).join("\n")],
    ["with blank lines", clean.replaceAll("\n", "\n\n")],
    ["with trailing blanks", lines.map((line) => line.padEnd(100)).join("\n")],
    ["with sequence numbers", numbered.join("\n")],
    ["with page breaks", clean.replace("P ", "\fP ")],
    ["with no-break spaces between fields", clean.replace("USING P", "USING\u00a0P")],
    ["with a DOS end mark", `${clean}\x1a`],
    ["with an end-of-file card", `${clean}/*\n//\n`],
    ["as EBCDIC records", toEbcdic(lines.map((line) => line.padEnd(80)).join(""))],
    ["in lower case", clean.replace(/^(?! {15})[^'\n]*/gm, (fields) => fields.toLowerCase())],
  ])("%s", (_, source) => {
    const result = assembled(source);
    expect(result.told).toBe("");
    expect(result.cards).toEqual(assembled(clean).cards);
  });
});

test("a constant on an EBCDIC record may hold any byte, a tab and a form feed too", () => {
  const codes = Array.from({ length: 256 }, (_, code) => code).filter((code) => !toEbcdic("'&").includes(code));
  const records = codes.flatMap((code) => {
    const character = fromEbcdic(Uint8Array.of(code));
    return [marked(`${" DC".padEnd(68)}C'${character}`), `${INDENT}${character}'`];
  });
  const result = assembled(toEbcdic([...records, " END"].map((line) => line.padEnd(80)).join("")));
  expect(result.told).toBe("");
  expect(result.text).toBe(hexBytes(Uint8Array.from(codes.flatMap((code) => [code, code]))));
});

describe("column 72", () => {
  const long = "         LR    1,2                 A REMARK THAT RUNS ON AND ON INTO THE RIGHT MARGIN";

  test.each(["         OOPS  1,2", "NAME     OOPS  1,2", "\t\tOOPS\t1,2"])("never swallows %j", (next) => {
    const { diagnostics } = assembled(`${long}\n${next}\n END`);
    expect(diagnostics).toMatchObject([
      { at: { line: 1, column: 72 }, message: expect.stringContaining("column 72") },
      { at: { line: 2 }, message: expect.stringContaining("OOPS") },
    ]);
  });

  test("is the only complaint about an operand that runs into it", () => {
    expect(assembled(cards(` DC C'${"A".repeat(80)}'`)).diagnostics).toMatchObject([{ at: { column: 72 } }]);
  });

  test("does no harm in a statement that is passed over, or after a library macro's MEND", () => {
    const members = { MINE: ` MACRO\n MINE\n MEND\n${long}\n` };
    expect(assembled(cards(` AGO .ON / ${long} / .ON MINE`), { members }).told).toBe("");
  });

  test("is a warning if only a comment follows", () => {
    expect(assembled(`${long}\n* ASIDE\n END`)).toMatchObject({ text: "1812", diagnostics: [{ severity: "warning" }] });
  });

  test("continues a remark whose next word happens to be an operation", () => {
    const source = `${marked(" LR 1,2 THIS".padEnd(71, "-"), "X00000010")}\n${INDENT}OR THAT\n END`;
    expect(assembled(source)).toMatchObject({ text: "1812", told: "" });
  });

  test("continues a remark in the remarks' own columns, though the cards have no numbers", () => {
    const source = `${" LR 1,2 THIS".padEnd(71, "-")}*\n${" ".repeat(25)}A REMARK\n END`;
    expect(assembled(source)).toMatchObject({ text: "1812", diagnostics: [{ severity: "warning" }] });
  });

  test("draws a warning if a keyword follows a missing comma", () => {
    const source = cards(` MACRO /  M &A=,&B= /  MEND / ${marked(" M A=1", "X00000010")} / ${INDENT}B=2`);
    expect(assembled(source).told).toContain("taken as more of the remark");
  });

  test("puts a caret on the continuation card", () => {
    const { diagnostics } = assembled(cards(`${marked(" DC A(1,")} / ${INDENT}2,NONE)`));
    expect(diagnostics).toMatchObject([{ at: { line: 2, column: 18, width: 4 } }]);
  });
});

test("a missing END is only a warning", () => {
  expect(assembled(" LR 1,2")).toMatchObject({
    text: "1812",
    told: expect.stringContaining("warning: the source ends"),
  });
});

test.each(["", "\n\n", "* NOTHING BUT TALK\n"])("%j is no program", (source) => {
  expect(assembled(source).told).toBe("test.asm: error: there are no statements in this file\n");
});

test("an object deck is named as such", () => {
  expect(assembled(Buffer.concat(assembled(cards("P START")).cards)).told).toMatch(/this is .*deck/);
});

test("ISEQ finds a card out of order", () => {
  const numbered = [" ISEQ 73,80", " LR 1,1", " LR 2,2", " LR 3,3", " ISEQ", " END"].map(
    (line, i) => `${line.padEnd(72)}0000000${"124370"[i]}`,
  );
  expect(assembled(numbered.join("\n")).diagnostics).toMatchObject([
    { severity: "warning", at: { line: 4, column: 73 } },
  ]);
});
