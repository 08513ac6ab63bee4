import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { assemble } from "../../../src/assembler/assemble.js";
import { Report } from "../../../src/diagnostics/report.js";
import { MODELS, type Model } from "../../../src/isa/models.js";
import { suppliedMacros } from "../../../src/job/supplied.js";
import { readModules } from "../../../src/object/decks.js";
import { disassembleModule } from "../../../src/utilities/deck/disassemble.js";
import { moduleFacts, reassemblyFault } from "../../../src/utilities/deck/reassembly.js";
import { inDecks } from "../../support/command.js";
import { esdModules, loadModules, stack } from "../../support/object-cards.js";

function modulesOf(source: string, model: Model) {
  const report = new Report();
  const options = { model, date: new Date(0), library: suppliedMacros(model) };
  const { programs } = assemble({ name: "test.asm", bytes: Buffer.from(source) }, options, report);
  return programs.length === 0 ? [] : readModules(stack(programs.flatMap(({ cards }) => cards)), report);
}

const statements = (source: string) =>
  source
    .trimEnd()
    .split("\n")
    .map((line) => line.slice(0, 64).trimEnd().replace(/ +/g, " "));

test("labels come from the ESD and the RLD", () => {
  const source =
    "P START 256\n ENTRY GO\n EXTRN X\nGO L 1,8(,15)\n BR 14\n DC A(MSG,X+4),V(SUB)\nMSG DC C'HELLO THERE'\n DS CL5\n END GO";
  expect(statements(disassembleModule(modulesOf(source, MODELS[45])[0], MODELS[45]))).toEqual([
    "P START X'100'",
    " EXTRN X",
    " ENTRY GO",
    "GO L 1,8(,15)",
    " BR 14",
    " DC X'0000'",
    " DC A(L0114)",
    " DC A(X+4)",
    " DC V(SUB)",
    "L0114 DC C'HELLO THERE'",
    " DS 5X",
    " END GO",
  ]);
});

test("on the 70/15 an instruction's addresses are named", () => {
  const [module] = modulesOf("P START 2048\n EXTRN OUT\n MVC $P(2),W\n B OUT\nW DC X'0102'\n END", MODELS[15]);
  expect(statements(disassembleModule(module, MODELS[15])).slice(2, 5)).toEqual([
    " MVC X'0082'(2),L080A",
    " B OUT",
    "L080A DC X'0102'",
  ]);
});

test.each([
  "P START 0\nA DC F'1'\n XFR A\n ORG A\n DC A(A)\n PUNCH ' A NOTE'\n DC A(B-A+C)\nQ CSECT\nB DS F\n COM\n DS F\nC DS F\n END",
  " DC A(*+100,*-100),AL1(*),AL2(*)\n EXTRN X\n DC AL3(X-1),A(0-X),A(X+X)\n END X",
])("overlays, commons and odd constants come back: %#", (source) => {
  const [module] = modulesOf(source, MODELS[45]);
  expect(reassemblyFault(disassembleModule(module, MODELS[45]), module, MODELS[45])).toBeUndefined();
});

test("a difference is noticed", () => {
  const [module] = modulesOf("P START 0\n DC A(P)\n END", MODELS[45]);
  expect(reassemblyFault("P START 0\n DC A(0)\n END", module, MODELS[45])).toMatch(/the relocation by P at 000000/);
  expect(reassemblyFault("P START 0\n DC A(P+1)\n END", module, MODELS[45])).toMatch(/the text at 000000/);
});

test("any module comes back", () => {
  fc.assert(
    fc.property(fc.oneof(esdModules, loadModules), (module) => {
      const model = module.family === "load" ? MODELS[15] : MODELS[45];
      expect(reassemblyFault(disassembleModule(module, model), module, model)).toBeUndefined();
    }),
  );
});

const SOURCES = readdirSync(inDecks(""), { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".asm"));

test.each(SOURCES)("decks/%s survives disassembly and reassembly, for every model that assembles it", (name) => {
  const source = readFileSync(inDecks(name), "utf8");
  const decks = [MODELS[15], MODELS[25], MODELS[45]].flatMap((model) =>
    modulesOf(source, model).map((module) => ({ model, module })),
  );
  expect(decks).not.toEqual([]);
  for (const { model, module } of decks) {
    const [again] = modulesOf(disassembleModule(module, model), model);
    expect(moduleFacts(again).sort()).toEqual(moduleFacts(module).sort());
  }
});
