// Cases with a page number are from the 70/25 Training Manual (70-25-801).
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { hexBytes } from "../../../src/codes/hex.js";
import { MODELS } from "../../../src/isa/models.js";
import { after, bench, opCode, recorder, START } from "./bench.js";

const ROUTINE = 0x300;
const WAIT = "<BC> F0 0204";
const OVERFLOW = "<AP> 00 0400 0400";

describe("addresses", () => {
  test("are direct on the 70/15, and wrap at the top of its memory", () => {
    const move = "<MVC> 01 1FFF 0400";
    const large = after(move, { model: 15, memory: { 1024: "AA BB" } });
    const small = after(move, { model: 15, size: 4096, memory: { 1024: "AA BB" } });
    expect([large.at(8191), large.at(0), small.at(4095), small.at(0)]).toEqual(["AA", "BB", "AA", "BB"]);
  });

  test("take no base from register 0, and sixteen bits from the others", () => {
    const registers = { R0: 64, R3: 0x70100 };
    expect(after("<MVC> 00 0400 3001", { registers, memory: { 257: "AA" } }).at(1024)).toBe("AA");
  });

  test("mean the same on a 70/25 that is set up for a 70/15 program", () => {
    expect(after("<MVC> 00 1FFF 0400", { compatibility: true, memory: { 1024: "AA" } }).at(8191)).toBe("AA");
  });

  test("a 70/25 program finds its entry point in register 15", () => {
    expect(bench("").register("R15")).toBe(START);
  });

  test("a store into the P1 counter is a jump", () => {
    expect(after("<MVC> 01 0028 0400", { memory: { 1024: "0ED8" } }).processor.counter).toBe(3800);
  });
});

test.each([15, 25] as const)("every instruction of the 70/%i is carried out", (model) => {
  const trapped = Array.from({ length: 256 }, (_, code) => code).filter((code) => {
    const { stop } = after(hexBytes(Uint8Array.of(code)), { model });
    return stop?.kind === "interrupt" && stop.cause === "op code trap";
  });
  expect(256 - trapped.length).toBe(model === 15 ? 26 : 33);
  expect(trapped).not.toContain(opCode("RDA"));
});

describe("interrupts", () => {
  test("page 39: STP2 sets the P2 counter, restores the code and resumes P1", () => {
    const { processor, at, cc } = bench("<STP2> 00 0300 0000", { memory: { 768: "<STP2> 00 0ED8", 43: "02" } });
    processor.run(2);
    expect([processor.state, processor.counter, cc(), at(40, 4)]).toEqual(["P2", ROUTINE, 1, "02 06 00 02"]);
    processor.run(1);
    expect([processor.state, processor.counter, cc(), at(44, 2)]).toEqual(["P1", START + 6, 2, "0E D8"]);
  });

  test("the 70/15 traps an op code of the 70/25, and leaves it in byte 42", () => {
    const { processor, at } = after("<STP2> 00 0300 FD 00 0000 0000", { model: 15 }, 2);
    expect([processor.state, at(40, 3)]).toEqual(["P2", "02 0A FD"]);
  });

  test("a trap stops the run where there is no P2 routine, or inside it", () => {
    const detail = "X'00' is no instruction of the 70/15";
    const bare = after("0000", { model: 15 });
    expect(bare.stop).toEqual({ kind: "interrupt", address: START, cause: "op code trap", detail });
    expect(bare.processor.counter).toBe(START);
    expect(after("<STP2> 00 0300", { model: 15 }, 9).stop).toMatchObject({
      address: ROUTINE,
      detail: `${detail}, and P2 cannot be interrupted`,
    });
  });

  test.each([
    [25, "02", "P2", 2],
    [25, "05", "P1", 3],
    [15, "02", "P1", 3],
  ] as const)("page 11: overflow on the 70/%i under mask %s leaves %s running", (model, mask, state, code) => {
    const { processor, cc } = after(`<STP2> 00 0300 ${OVERFLOW}`, { model, memory: { 48: mask, 1024: "5C" } }, 2);
    expect([processor.state, cc()]).toEqual([state, code]);
  });

  test.each([
    ["02", "P2"],
    ["05", "P1"],
  ])("a divide exception under mask %s changes no operand and leaves %s running", (mask, state) => {
    const memory = { 48: mask, 1024: "00 1C 0C" };
    const { processor, at, stop } = after("<STP2> 00 0300 <DP> 10 0400 0402", { memory }, 2);
    expect([processor.state, at(1024, 2), stop]).toEqual([state, "00 1C", undefined]);
  });

  test("a changed mask waits for an STP2", () => {
    const program = `<STP2> 00 0300 <MVC> 00 0030 0401 ${OVERFLOW}`;
    expect(after(program, { memory: { 1024: "5C 02" } }, 3).processor.state).toBe("P1");
  });

  test.each([15, 25] as const)("page 10: the typewriter's interrupt button on the 70/%i", (model) => {
    const { processor, at, cc } = after(`<STP2> 00 0300 ${WAIT}`, { model, memory: { 49: "08" } });
    processor.setRegister("CC", 2n);
    processor.pressInterrupt(3, 1);
    processor.run(1);
    expect([processor.state, at(46, 2), cc(), at(43)]).toEqual(["P2", "80 31", 0, "02"]);
    expect(processor.registers("P1")).toContainEqual({ name: "CC", bits: 2, value: 2n });
  });

  test("page 11: mask 96 permits channels 1, 2, 4 and 7", () => {
    const permitted = [0, 1, 2, 3, 4, 5, 6, 7].filter((trunk) => {
      const { processor } = after(`<STP2> 00 0300 ${WAIT}`, { memory: { 49: "96" } });
      processor.pressInterrupt(trunk, 0);
      processor.run(1);
      return processor.state === "P2";
    });
    expect(permitted).toEqual([1, 2, 4, 7]);
  });

  test("page 13: the timer interrupts as it passes from FFFFFF to zero", () => {
    const setting = { memory: { 48: "05" }, registers: { R0: 0x55ffffff } };
    const { processor, register, cc } = after(`<STP2> 00 0300 ${WAIT}`, setting, 500);
    expect([processor.state, cc(), register("R0")]).toEqual(["P2", 3, 0x55000000]);
  });

  test("page 13: a preset of 16,773,616 runs out after 3,600 ticks", () => {
    const { processor } = bench(`<STP2> 00 0300 ${WAIT}`, { memory: { 48: "04" }, registers: { R0: 16_773_616 } });
    processor.setStopAddresses([ROUTINE]);
    expect(processor.run(2_000_000)).toEqual({ kind: "arrived", address: ROUTINE });
    expect(processor.executed).toBe(3600 * 500);
  });
});

describe("input and output, page 50", () => {
  const EIGHTY = hexBytes(Uint8Array.from({ length: 80 }, (_, i) => i + 1));

  test("a reverse read fills downward from its first address", () => {
    const tape = recorder(`EE${EIGHTY}`);
    const { at } = after("<RDR> 41 0437 03E8 <PS> 41 0000", { devices: { 65: tape } }, 2);
    expect([tape.log, at(999, 3), at(1078, 3)]).toEqual([["read reverse"], "00 01 02", "4F 50 00"]);
    expect(at(16, 4)).toBe("03 E7 48 41");
  });

  test.each([0x31, 0x41, 0x21])("a write to device %i sends both its end bytes", (address) => {
    const device = recorder();
    after(`<WR> ${address.toString(16)} 04B0 04FF`, { devices: { [address]: device }, memory: { 1200: EIGHTY } });
    expect(device.log).toEqual([`write ${EIGHTY}`]);
  });

  test("an erase covers as many bytes as its area, and a control sends one", () => {
    const tape = recorder();
    after("<WRE> 42 04B0 04E2 <WRC> 42 0400 0400", { model: 15, devices: { 66: tape }, memory: { 1024: "13" } }, 2);
    expect(tape.log).toEqual(["erase 51", "control 19"]);
  });

  test.each(["RDF", "RDA"])("%s ends with the block or with the area", (read) => {
    const run = (last: string) =>
      after(`<${read}> 10 0400 ${last} <PS> 10 0000`, { devices: { 16: recorder("010203") } }, 2);
    expect([run("0401").at(1024, 4), run("0401").at(4, 2)]).toEqual(["01 02 00 00", "04 02"]);
    expect([run("0409").at(1024, 4), run("0409").at(4, 2)]).toEqual(["01 02 03 00", "04 03"]);
  });

  test("a sense bit turns on the secondary indicator, and Sense fetches it", () => {
    const devices = { 16: recorder("", { sense: 0x40 }) };
    const { at } = after("<RDF> 10 0400 0400 <PS> 10 0000 <IOS> 10 0500 0500", { devices }, 3);
    expect([at(6), at(1280)]).toEqual(["4C", "40"]);
  });

  test.each(["10", "11", "60"])("device %s of a 70/15 is inoperable", (address) => {
    const devices = { 16: recorder("", { operable: false }), 96: recorder() };
    expect(after(`<WR> ${address} 0400 0400`, { model: 15, devices }).cc()).toBe(1);
    expect([devices[16].log, devices[96].log]).toEqual([[], []]);
  });

  test.each([
    [25, "<BC> 00 0000", 2, 1],
    [25, "<PS> 10 0000", 0, 2],
    [25, "<IOS> 10 0500 0500", 0, 2],
    [15, "<BC> 00 0000", 0, 2],
  ] as const)("page 11: on the 70/%i a second write after %s gives code %i", (model, between, code, writes) => {
    const device = recorder();
    const { cc } = after(`<WR> 10 0400 0400 ${between} <WR> 10 0400 0400`, { model, devices: { 16: device } }, 3);
    expect([cc(), device.log.length]).toEqual([code, writes]);
  });

  test.each([
    ["<HB> 00 0000", 1],
    ["<BC> 40 0000", 1],
    ["<BC> 20 0000", 0],
    ["<BC> 80 0000", 0],
  ])("a write that a busy trunk refuses, followed by %s, draws %i complaints", (next, count) => {
    const { complaints } = after(`<WR> 10 0400 0400 <WR> 10 0400 0400 ${next}`, { devices: { 16: recorder() } }, 2);
    expect(complaints).toEqual(Array(count).fill(expect.stringMatching(/X'0206' did nothing.*trunk 1 stays busy/)));
  });

  test("a termination interrupts the 70/25 when the device has taken its time, and never the 70/15", () => {
    const program = "<STP2> 00 0300 <WR> 12 0400 0403 <BC> F0 020A";
    const setting = { memory: { 49: "02" }, devices: { 18: recorder() } };
    const { processor, at } = bench(program, setting);
    processor.setStopAddresses([ROUTINE]);
    processor.run(99);
    expect([processor.executed, at(46, 2), at(4, 2)]).toEqual([4, "48 12", "04 04"]);
    expect(after(program, { ...setting, model: 15 }, 99).processor.state).toBe("P1");
  });

  test("an instruction waits, uncounted, until its device is ready", () => {
    let ready = false;
    const { processor, stop, at } = after("<RDF> 00 0400 0400", {
      devices: { 0: recorder("C1", { ready: () => ready }) },
    });
    expect([stop, processor.counter, processor.executed]).toEqual([{ kind: "waiting", address: START }, START, 0]);
    ready = true;
    processor.run(1);
    expect(at(1024)).toBe("C1");
  });
});

test("an observer sees a store before it happens, in two parts if it wraps", () => {
  const { processor, at } = bench("<MVC> 02 0FFF 0400", { model: 15, size: 4096, memory: { 1024: "AA BB CC" } });
  const seen: unknown[] = [];
  processor.observeStores((address, length) => seen.push([address, length, at(address)]) === 1);
  expect(processor.run(9)).toEqual({ kind: "stored", address: START });
  expect(seen).toEqual([
    [4095, 1, "00"],
    [0, 2, "00"],
  ]);
});

test.each([15, 25] as const)("random bytes on the 70/%i come back, and alike however the run is cut", (model) => {
  const known = fc.constantFrom(...MODELS[model].instructions);
  const instruction = fc
    .tuple(known, fc.uint8Array({ minLength: 5, maxLength: 5 }))
    .map(([{ opCode, length }, rest]) => hexBytes(Uint8Array.of(opCode, ...rest).subarray(0, length)));
  const piece = fc.oneof(
    { weight: 9, arbitrary: instruction },
    fc.uint8Array({ maxLength: 4 }).map((bytes) => hexBytes(bytes)),
  );
  fc.assert(
    fc.property(fc.array(piece, { minLength: 30, maxLength: 60 }), fc.integer({ min: 1, max: 9 }), (pieces, cut) => {
      const outcome = (slice: number) => {
        const devices = Object.fromEntries(Array.from({ length: 128 }, (_, i) => [2 * i, recorder("C1C2C3")]));
        const size = MODELS[model].memorySizes[0];
        const { processor } = bench(pieces.join(""), { model, size, devices, memory: { 44: "0200", 48: "FFFF" } });
        let stop: unknown;
        while (stop === undefined && processor.executed < 300)
          stop = processor.run(Math.min(slice, 300 - processor.executed));
        return [stop, processor.executed, processor.registers(), Buffer.from(processor.memory).toString("latin1")];
      };
      expect(outcome(cut)).toEqual(outcome(300));
    }),
  );
});
