// What must stay exact when hot code is translated, and must not keep it from being translated.
import { expect, test } from "vitest";
import { ENDED, loaded, ran } from "./support/program.js";

const HOT = { warmUp: 50 };
const COUNTING = "LA 2,1000 / LOOP: LA 3,1(3) / MIDDLE: ST 3,X / BCT 2,LOOP / BR 14 / X: DS F";

test.each([
  ["a displacement", "STH 2,SUM+2 / SUM: LA 4,0 / AR 3,4", 500_500],
  ["a switch", "XI SWITCH+1,X'F0' / SWITCH: NOP *+8 / LA 3,1(3)", 500],
  [
    "a length",
    "LA 4,3 / NR 4,2 / STC 4,MOVE+1 / XC X,X / MOVE: MVC X(0),=4X'01' / AL 3,X",
    (250 * 0x04030201) % 2 ** 32,
  ],
  [
    "the length that EX gives",
    "LA 4,3 / NR 4,2 / XC X,X / EX 4,MOVE / AL 3,X / B *+10 / MOVE: MVC X(0),=4X'01'",
    (250 * 0x04030201) % 2 ** 32,
  ],
])("a loop that changes %s runs translated", (_, body, sum) => {
  const { stop, value, processor } = ran(`LA 2,1000 / LOOP: DS 0H / ${body} / BCT 2,LOOP / BR 14 / X: DS F`, HOT);
  expect([stop, value("R3")]).toEqual([ENDED, sum]);
  expect(processor.translated).toBeGreaterThan(0.9 * processor.executed);
});

test.each([
  ["an op code", "XI DO,1 / DO: AR 3,2", -500 >>> 0],
  ["a register", "XI DO+1,7 / DO: AR 3,2", 250_000],
  ["the op code of EX's subject", "XI DO,1 / EX 0,DO / B *+6 / DO: AR 3,2", -500 >>> 0],
])("a loop that changes %s comes out right", (_, body, sum) => {
  const { stop, value } = ran(`LA 2,1000 / LOOP: DS 0H / ${body} / BCT 2,LOOP / BR 14`, HOT);
  expect([stop, value("R3")]).toEqual([ENDED, sum]);
});

test("a run ends after exactly its count", () => {
  const { processor, value, at } = loaded(COUNTING, HOT);
  expect(processor.run(1 + 3 * 400 + 1)).toBeUndefined();
  expect([processor.executed, processor.counter, value("R3"), value("R2")]).toEqual([1202, at("MIDDLE"), 401, 600]);
  expect(processor.translated).toBeGreaterThan(1000);
});

test("a stop address may be set in translated code, run from, and taken away", () => {
  const { processor, value, at } = loaded(COUNTING, HOT);
  processor.run(301);
  processor.setStopAddresses([at("MIDDLE")]);
  for (let pass = 101; pass < 200; pass++) {
    expect([processor.run(99), value("R3")]).toEqual([{ kind: "arrived", address: at("MIDDLE") }, pass]);
  }
  processor.setStopAddresses([ENDED.address]);
  expect([processor.run(9999), value("R3")]).toEqual([ENDED, 1000]);
});

test("an observer hears of each store before it is made", () => {
  const { processor, at, bytes } = loaded(COUNTING, HOT);
  processor.run(301);
  const heard: unknown[] = [];
  processor.observeStores((address, length) => heard.push([address, length, bytes("X", 4)]) === 2);
  expect(processor.run(99)).toEqual({ kind: "stored", address: at("MIDDLE") });
  expect(heard).toEqual([
    [at("X"), 4, "00000064"],
    [at("X"), 4, "00000065"],
  ]);
  expect(bytes("X", 4)).toBe("00000066");
});

test("code that is changed from outside runs as changed", () => {
  const { processor, value, at } = loaded(COUNTING, HOT);
  processor.run(301);
  processor.memory[at("LOOP") + 3] = 2;
  processor.memoryChanged(at("LOOP") + 3, 1);
  expect([processor.run(9999), value("R3")]).toEqual([ENDED, 100 + 2 * 900]);
});

test("P1 and P2 can share translated code, each with its own registers", () => {
  const { stop, value } = ran(
    `BAL 9,COUNT / LSP 79(1,0),=A(TEST) / LSP 38(1,0),=A(OTHER) / PC *+4,4 / BR 14
     OTHER: LA 3,5 / BAL 9,COUNT / PC *,6
     COUNT: LA 2,100 / LOOP: LA 3,1(3) / BCT 2,LOOP / BR 9`,
    HOT,
  );
  expect([stop, value("R3", "P1"), value("R3", "P2")]).toEqual([ENDED, 100, 105]);
});
