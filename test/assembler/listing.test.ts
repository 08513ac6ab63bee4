import { expect, test } from "vitest";
import { MODELS } from "../../src/isa/models.js";
import { assembled, cards } from "./support.js";

const listing = (source: string, options = {}) => assembled(cards(source), { listing: true, ...options }).listing;
const pages = (source: string, options = {}) =>
  listing(source, options)
    .split("\f")
    .map((page) => page.trimEnd().split("\n"));

const TWO = " MACRO /  TWO &R /  LR &R,2 REMARK /  MEND";

test("statements, dictionaries and cross-reference each have their pages", () => {
  const source = "P START 0 /  USING P,15 /  ENTRY W /  MVC W,=F'1' / W DC V(FAR) / N EQU 5 /  LTORG";
  const [statements, external, relocations, references] = pages(source);
  expect(statements[0]).toBe(`P${" ".repeat(85)}SPECTRA 70/45  03/15/67  PAGE    1`);
  expect(statements.slice(2)).toEqual([
    "  LOC  OBJECT CODE       ADDR1  ADDR2   STMT SOURCE STATEMENT",
    "",
    "000000                                     1 P START 0",
    "                               000000      2  USING P,15",
    "                                           3  ENTRY W",
    "000000 D203 F008 F010   000008 000010      4  MVC W,=F'1'",
    "000008 00000000                            5 W DC V(FAR)",
    "                               000005      6 N EQU 5",
    "000010                                     7  LTORG",
    "000010 00000001                            8                =F'1'",
    "                                           9  END",
  ]);
  const words = (page: string[]) => page.slice(4).map((line) => line.split(/ +/).join(" "));
  expect(words(external)).toEqual(["P SD 0001 000000 000014", "FAR ER V 0002", "W LD 000008 0001"]);
  expect(words(relocations)).toEqual(["0001 000008 4 + 0002 FAR"]);
  expect(words(references)).toEqual([
    "N U 1 000005 6",
    "P J 1 000000 1 2",
    "W V 4 000008 5 3 4",
    "",
    "0 errors, 0 warnings",
  ]);
});

test("a faulty statement shows its message and no stale code", () => {
  const [page] = pages(" LR 1,2 /  OOPS 1,2 /  LR 1,16");
  expect(page.slice(5, 9).map((line) => line.split(/ +/).join(" "))).toEqual([
    " 2 OOPS 1,2",
    "*** error: OOPS is not an instruction or a macro",
    "000002 3 LR 1,16",
    "*** error: a register must be from 0 to 15, not 16",
  ]);
});

test("expansions show under PRINT GEN, with a plus", () => {
  expect(listing(`${TWO} /  TWO 1`)).toMatch(/5 {2}TWO 1\n000000 1812 +6\+ +LR {4}1,2 +REMARK\n/);
  expect(listing(`${TWO} /  PRINT NOGEN /  TWO 1`)).not.toContain("1812");
  expect(listing(`${TWO} /  PUSH PRINT /  PRINT NOGEN /  POP PRINT /  TWO 1`)).toContain("1812");
});

test("errors and MNOTEs show though expansions do not", () => {
  expect(listing(`${TWO} /  PRINT OFF /  TWO 16`)).toMatch(/LR {4}16,2.*\n\*\*\* error/);
  expect(listing(" MACRO /  M /  MNOTE *,'HI' /  MEND /  PRINT NOGEN /  M")).toMatch(/\+ +\*,HI\n/);
});

test("PRINT DATA shows all of a long constant", () => {
  expect(listing(" DC 9X'AB'")).not.toContain("000008 AB");
  expect(listing(" PRINT DATA /  DC 9X'AB'")).toContain("\n000008 AB\n");
});

test("TITLE, EJECT, SPACE and a full page govern the paper", () => {
  const [first, second, third, fourth] = pages(
    ` TITLE 'IT''S' / * 1 /  SPACE 2 / * 2 /  EJECT /  EJECT${" / *".repeat(55)}`,
  );
  expect(first[0]).toContain("IT'S");
  expect(first.slice(4).map((line) => line.slice(45))).toEqual(["* 1", "", "", "* 2"]);
  expect([second.length, third.length > 0, fourth]).toEqual([59, true, undefined]);
});

test("control characters in the source do not reach the listing", () => {
  expect(listing("* \x1b[2J AND A GOOD DEAL OF PLAIN TEXT")).toContain("* ·[2J");
});

test("the 70/15's listing has the manual's columns", () => {
  const [page] = pages("PROG START 1000 /  DC 62X'00' /  MVC PROG(2),$P", { model: MODELS[15] });
  const line = page[6];
  expect(page[0].slice(0, 4)).toBe("PROG");
  expect([line.slice(6, 10), line.slice(12, 26), line.slice(32, 112).trimEnd(), line.slice(116)]).toEqual([
    "0426",
    "D201 03E8 0082",
    " MVC PROG(2),$P",
    "0003",
  ]);
  expect(pages(" OOPS", { model: MODELS[15] })[0][4][0]).toBe("E");
});
