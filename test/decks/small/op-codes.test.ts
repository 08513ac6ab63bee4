import { expect, test, vi } from "vitest";
import type * as SmallSet from "../../../src/isa/small-set.js";
import { libraryFile, program, run } from "./program.js";

// As if the hardware manual had turned up, and no op code of the table were right.
vi.mock("../../../src/isa/small-set.js", async (original) => {
  const sets = Object.entries(await original<typeof SmallSet>());
  return Object.fromEntries(
    sets.map(([name, set]) => [
      name,
      set.map((instruction) => ({ ...instruction, opCode: instruction.opCode ^ 0x38 })),
    ]),
  );
});

const call = (entry: string, area: string) => ` MVC $P(4),*+10\n B ${entry}\n DC A(*+4),A(${area})`;

test.each([
  ["tape", "iocs", { define: "V0L00A1111", tapes: { 0: ["FIRST"] }, faults: ["0=parity"] }],
  ["non-tape", "alternatives/iocs-nontape", { cards: ["FIRST"] }],
])("the processor, the %s IOCS and SNAP follow a corrected table of op codes", (_, iocs, setting) => {
  const modules = [iocs, "snap"].map(libraryFile);
  const snap = " MVC $P(10),*+10\n B SNAP\n DC A(*+10),A(GO),A(GO),C'NAME'";
  const areas = ["RDR DC A(0,1,TEXT,TEXT+4),8X'00'", "PTR DC A(9,0,TEXT,TEXT+4),8X'00'", "TEXT DS 5C"];
  const source = program([call("IN", "RDR"), call("CHK", "RDR"), call("OUT", "PTR"), snap], areas);
  expect(run(source, { ...setting, modules }).printed()).toMatch(/^FIRST\nNAME.*\n.*\n +EA\n$/);
});
