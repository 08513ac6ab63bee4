// Every non-privileged instruction against Hercules, through the interpreter and through translated code.
import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import {
  type Case,
  CODE,
  DATA,
  DATA_LENGTH,
  LANDING,
  makeCase,
  SUBJECT,
  UNPRIVILEGED,
} from "../machine/large/support/cases.js";
import { caseRunner, describeOutcome, type Outcome } from "../machine/large/support/outcome.js";
import { workspace } from "../support/command.js";
import { prepareHercules, saveCore } from "./hercules-machine.js";

const BATCH = 90 * UNPRIVILEGED.length;
const BATCHES = Number(process.env.SPECTRA70_BATCHES ?? 12);
const RECORDED = 6 * UNPRIVILEGED.length;

// A case goes in as a record, and its outcome comes back in the same place.
const RECORDS = 0x1000;
const FIELD = { registers: 0, floats: 64, psw: 96, code: 104, subject: 112, data: 128 };
const RECORD_LENGTH = FIELD.data + DATA_LENGTH;
const SVC = [0x0a, 0];

/** Runs each record until an interrupt: a program check, or the SVC that stands wherever the instruction can go on. */
const driver = (end: number) => `
        .long 0,start
        .org 0x60
        .long 0,called,0,checked
        .org 0x200
start:  lm 1,4,keys
        .short 0x0812,0x0834
        l 1,record
next:   st 1,record
        c 1,end
        bl load
        .insn s,0x82000000,wait
load:   mvc ${DATA}(256,0),${FIELD.data}(1)
        mvc ${DATA + 256}(256,0),${FIELD.data + 256}(1)
        mvc ${CODE}(16,0),${FIELD.code}(1)
        mvc psw(8,0),${FIELD.psw}(1)
        ${[0, 2, 4, 6].map((f) => `ld ${f},${FIELD.floats + 4 * f}(1)`).join("; ")}
        lm 0,15,0(1)
        .insn s,0x82000000,psw
called: mvc 0x28(8,0),0x20
        mvi 0x2a,0xff
checked: stm 0,15,saved
        l 1,record
        mvc 0(64,1),saved
        ${[0, 2, 4, 6].map((f) => `std ${f},${FIELD.floats + 4 * f}(1)`).join("; ")}
        mvc ${FIELD.psw}(8,1),0x28
        mvc ${FIELD.data}(256,1),${DATA}
        mvc ${FIELD.data + 256}(256,1),${DATA + 256}
        la 1,${RECORD_LENGTH}(1)
        b next
        .align 8
wait:   .long 0x20000,0
psw:    .long 0,0
keys:   .long 0x10,0,0x20,0x800
record: .long ${RECORDS}
end:    .long ${end}
saved:  .fill 64
        .org ${LANDING}
        svc 0
`;

// biome-ignore format: by IBM's interruption code
const CAUSES = [
  "", "op-code trap", "privileged operation", "address error", "address error", "address error", "address error",
  "data error", "fixed-point overflow", "divide error", "decimal overflow", "divide error", "exponent overflow",
  "exponent underflow", "significance", "divide error",
];

function writeRecord(record: Uint8Array, given: Case): void {
  const view = new DataView(record.buffer, record.byteOffset);
  for (const [r, value] of given.registers.entries()) view.setInt32(FIELD.registers + 4 * r, value);
  record.set(given.floats, FIELD.floats);
  view.setInt32(FIELD.psw, given.key << 20);
  view.setInt32(FIELD.psw + 4, (given.cc << 28) | (given.programMask << 24) | CODE);
  record.set([...given.code, ...SVC], FIELD.code);
  record.set(given.subject, FIELD.code + SUBJECT - CODE);
  record.set(given.data, FIELD.data);
}

function readRecord(record: Uint8Array, given: Case): Outcome {
  const view = new DataView(record.buffer, record.byteOffset);
  const counter = view.getInt32(FIELD.psw + 4);
  const address = counter & 0xffffff;
  const called = record[FIELD.psw + 2] === 0xff;
  const wentOn = called && address !== CODE + given.code.length;
  return {
    registers: given.registers.map((_, r) => view.getInt32(FIELD.registers + 4 * r)),
    floats: record.slice(FIELD.floats, FIELD.floats + 32),
    data: record.subarray(FIELD.data, RECORD_LENGTH),
    cc: (counter >> 28) & 3,
    programMask: (counter >> 24) & 15,
    next: wentOn ? address - SVC.length : address,
    cause: wentOn ? undefined : called ? "supervisor call" : CAUSES[record[FIELD.psw + 3]],
  };
}

/** The two differences that the cases do not keep clear of. */
function asSpectra(given: Case, outcome: Outcome): Outcome {
  const adding = /^[AS]/.test(given.mnemonic);
  if (outcome.cause === "exponent overflow" && adding) outcome.cc = 3;
  if (outcome.cause === "exponent underflow") {
    const executed = given.subject.length > 0;
    const or = executed && given.code[1] >> 4 ? given.registers[given.code[1] >> 4] : 0;
    const f = (((executed ? given.subject : given.code)[1] | or) >> 4) & 6;
    outcome.floats.fill(0, 4 * f, 4 * f + (/^(M|.[DW])/.test(given.mnemonic) ? 8 : 4));
    if (adding) outcome.cc = 0;
  }
  return outcome;
}

function askHercules(cases: Case[]): string[] {
  const end = RECORDS + cases.length * RECORD_LENGTH;
  const space = workspace({ "driver.s": driver(end) });
  const run = ([program, ...words]: string[], env = {}) =>
    execFileSync(program, words, {
      cwd: space.folder,
      env: { ...process.env, ...env },
      input: "",
      stdio: "pipe",
      timeout: 120_000,
    });
  run("s390x-linux-gnu-as -m31 -o driver.o driver.s".split(" "));
  run("s390x-linux-gnu-ld -m elf_s390 -Ttext=0 -e 0 --oformat binary -o driver.bin driver.o".split(" "));
  const image = new Uint8Array(end);
  image.set(space.bytes("driver.bin"));
  for (const [i, given] of cases.entries()) writeRecord(image.subarray(RECORDS + i * RECORD_LENGTH), given);

  const { command, env } = prepareHercules(space.folder, image, 8, saveCore(space.folder, end));
  run(command, env);
  const after = space.bytes("out.bin");
  return cases.map((given, i) =>
    describeOutcome(given, asSpectra(given, readRecord(after.subarray(RECORDS + i * RECORD_LENGTH), given))),
  );
}

const casesFrom = (first: number, count: number) => Array.from({ length: count }, (_, i) => makeCase(first + i));

test.each([...Array(BATCHES).keys()])(`batch %i of ${BATCH} cases agrees with Hercules on both paths`, (batch) => {
  const cases = casesFrom(batch * BATCH, BATCH);
  const answers = askHercules(cases);
  for (const path of ["interpreted", "translated"] as const) {
    const { run, processor } = caseRunner(path);
    const differences = cases
      .map((given, i) => ({ case: batch * BATCH + i, path, spectra: run(given), hercules: answers[i] }))
      .filter(({ spectra, hercules }) => spectra !== hercules);
    expect(differences.slice(0, 20)).toEqual([]);
    // The rest are EX, SPM and SVC, and checks that fail, all of which translated code hands to the interpreter.
    if (path === "translated") expect(processor.translated).toBeGreaterThan(0.9 * BATCH);
  }
  for (const cause of CAUSES.slice(3)) expect(answers.some((answer) => answer.endsWith(cause))).toBe(true);
});

test("the recorded sample is what Hercules answers", async () => {
  const sample = `${askHercules(casesFrom(0, RECORDED)).join("\n")}\n`;
  await expect(sample).toMatchFileSnapshot("../machine/large/support/hercules-sample.txt");
});
