import { expect, test } from "vitest";
import { assembled, cards } from "./support.js";

const macro = (prototype: string, body: string) => `* ABOUT IT\n MACRO\n ${prototype}\n${body}\n MEND\n`;

test("COPY nests, and works in a macro definition", () => {
  const members = { A: " DC X'0A'\n COPY B", B: " DC X'0B'", MY: macro("MY", " COPY A") };
  expect(assembled(cards(" COPY A /  MY"), { members }).text).toBe("0A0B0A0B");
});

test("a copied member may hold definitions, sequence symbols and attributes", () => {
  const members = { A: `${macro("MY", " DC X'01'")}.THERE ANOP\nLATE DS 0CL7` };
  expect(assembled(cards("&L SETA L'LATE /  AGO .THERE /  COPY A /  DC AL1(&L)"), { members }).text).toBe("07");
  expect(assembled(cards(" COPY A /  MY"), { members }).text).toBe("01");
});

test("a definition in the source wins over the library, and the library over a later machine's mnemonic", () => {
  const members = { MY: macro("MY", " DC X'01'"), ICM: macro("ICM", " DC X'03'") };
  expect(assembled(cards(`${macro("MY", " DC X'02'")} MY /  ICM`), { members }).text).toBe("0203");
});

test("a library macro understands a call in lower case, and its strings stay as they are", () => {
  const members = { MY: macro("MY &A,&B", " AIF ('&A' NE 'VL').NO\n DC C&B\n.NO ANOP") };
  expect(assembled(cards(" my vl,'a'"), { members }).text).toBe("81");
});

test("a macro may generate the END", () => {
  const { text, told } = assembled(cards(" DC X'01' /  FINISH /  DC X'02'"), {
    members: { FINISH: macro("FINISH", " END") },
  });
  expect([text, told]).toEqual(["01", expect.stringContaining("test.asm:3:2: warning: this comes after")]);
});

test("&SYSPARM is the caller's", () => {
  expect(assembled(cards(" DC X'&SYSPARM'"), { sysparm: "AB" }).text).toBe("AB");
});

test.each([
  [{ A: " COPY B", B: " COPY A" }, " COPY A", "A copies itself"],
  [{ MY: " DC X'01'" }, " MY", "MY.mac holds no macro definition"],
  [{ MY: " MACRO\n MY" }, " MY /  MY", "MY.mac:1:2: error: this macro definition has no MEND"],
  [{ A: "\n LR 1,16" }, " COPY A", "A.mac:2:7: error"],
])("the library %j is faulted once", (members, source, message) => {
  const { told, diagnostics } = assembled(cards(source), { members });
  expect(told).toContain(message);
  expect(diagnostics).toHaveLength(1);
});
