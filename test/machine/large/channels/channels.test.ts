import { describe, expect, test } from "vitest";
import { Hopper } from "../../../../src/cards/card.js";
import { writeUnsigned } from "../../../../src/codes/binary.js";
import { fromEbcdic, toEbcdic } from "../../../../src/codes/ebcdic.js";
import { hex, parseHexBytes } from "../../../../src/codes/hex.js";
import { MODELS } from "../../../../src/isa/models.js";
import { parseFault } from "../../../../src/machine/devices/faults.js";
import { Installation } from "../../../../src/machine/devices/installation.js";
import { connectChannels } from "../../../../src/machine/large/channels/channels.js";
import { TAPE_MARK } from "../../../../src/tape/tape.js";

const [READER, PUNCH, PRINTER, TAPE_1, TAPE_2] = [0x001, 0x002, 0x003, 0x101, 0x102];
const [MULTIPLEXOR, SELECTOR_1] = [18, 26];

/** Command words go at X'100', and X'200' holds ABCDEFGH. Only key 0 may store at X'800' and above. */
function bench({ supervised = false, faults = [] as string[] } = {}) {
  const memory = new Uint8Array(0x4000);
  memory.set(toEbcdic("ABCDEFGH"), 0x200);
  const host = {
    memory,
    scratchPad: new Int32Array(128),
    now: 0,
    flags: [] as boolean[],
    waits: 0,
    paper: "",
    mayStore: (key: number, address: number) => key === 0 || address < 0x800,
    willStore() {},
    flagChannel: (channel: number, pending: boolean) => (host.flags[channel] = pending),
    permitsChannel: () => supervised,
    waitForOperator: () => host.waits++,
  };
  const records = [toEbcdic("ONE"), toEbcdic("SECOND"), TAPE_MARK] as const;
  const reel = { name: "t", format: "simh", records, badBlocks: new Set() } as const;
  const cards = ["CARD 1", "CARD 2"].map((text) => ({ bytes: toEbcdic(text, 80), at: { file: "cards" } }));
  const installation = new Installation(new Hopper(cards), {
    printer: (text) => (host.paper += text),
    tapes: new Map([1, 2].map((logical) => [logical, reel])),
    faults: faults.map(parseFault),
  });
  const link = connectChannels(MODELS[45], host, installation.devices, installation.complain);
  const start = (device: number, ccws: string, caw = 0x100) => {
    memory.set(parseHexBytes(ccws), 0x100);
    writeUnsigned(memory, 72, 4, caw);
    return link.startDevice(device);
  };
  const tick = () => {
    host.now = link.nextEvent;
    link.advance();
  };
  const wait = () => {
    while (Number.isFinite(link.nextEvent)) tick();
  };
  return {
    ...{ host, link, installation, start, tick, wait },
    /** Gives the condition code of the test that finds the end. */
    perform(device: number, ccws: string, caw?: number) {
      expect(start(device, ccws, caw)).toBe(0);
      wait();
      return link.testDevice(device);
    },
    registers: (first: number) => [...host.scratchPad.subarray(first, first + 4)].map((word) => hex(word, 8)).join(" "),
    text: (address: number, length: number) => fromEbcdic(memory, address, address + length).replaceAll("\0", "."),
  };
}

describe("commands", () => {
  test("read, with all four registers", () => {
    const { perform, registers, text } = bench();
    expect(perform(READER, "05000300 00000050")).toBe(0);
    expect(text(0x300, 7)).toBe("CARD 1 ");
    expect(registers(MULTIPLEXOR)).toBe("01000108 00010000 05000350 00000048");
  });

  test("read reverse fills downward, and keeps the end of a block that is too long", () => {
    const { perform, registers, text } = bench();
    perform(TAPE_1, "05000400 60000001 05000400 60000001 02000303 00000004");
    expect(text(0x2ff, 6)).toBe(".COND.");
    expect(registers(SELECTOR_1)).toBe("01000118 00010000 020002FF 00000048");
  });

  test("write control takes its order from memory", () => {
    const { host, perform } = bench();
    host.memory[0x300] = 0x02;
    perform(PRINTER, "07000300 40000001 03000200 40000002 03000202 00000001");
    expect(host.paper).toBe("AB\n\nC\n");
  });

  test("write erase", () => {
    const { perform, installation } = bench();
    expect(perform(TAPE_1, "05000400 60000001 04000000 00000050")).toBe(0);
    expect(installation.stations[1].tape?.records).toEqual([toEbcdic("ONE")]);
  });

  test("a count of zero is 65,536", () => {
    const { perform, registers } = bench();
    perform(TAPE_1, "05000300 20000000");
    expect(registers(SELECTOR_1).split(" ")[1]).toBe("2001FFFD");
  });

  test("a tape mark ends a chain, and sense tells of it as often as asked", () => {
    const { host, perform, registers } = bench();
    expect(perform(TAPE_1, "05000300 60000050 09000100 00000000")).toBe(1);
    expect(registers(SELECTOR_1)).toMatch(/4C$/);
    for (const at of ["0500", "0501"]) expect(perform(TAPE_1, `0100${at} 00000001`)).toBe(0);
    expect([...host.memory.subarray(0x500, 0x502)]).toEqual([0x40, 0x40]);
  });
});

describe("flags", () => {
  test("data chaining gathers a write, whatever the later commands are", () => {
    const { host, perform } = bench();
    perform(PRINTER, "03000206 80000002 09000118 00000000 FFFFFFFF FFFFFFFF 00000200 00000001");
    expect(host.paper).toBe("GHA\n");
  });

  test("data chaining scatters a read, and skip stores nothing", () => {
    const { perform, text } = bench();
    expect(perform(READER, "05000300 80000002 00000302 90000003 00000305 00000001")).toBe(0);
    expect(text(0x300, 7)).toBe("CA...1.");
  });

  test.each([
    ["a count left over is an incorrect length, and ends the chain", "40000005", 1, "40410002", "ONE.."],
    ["unless it is suppressed", "60000005", 0, "00010000", "SNE.."],
    ["which it cannot be while chaining data", "A0000005", 1, "A0410002", "ONE.."],
    ["a longer block is no incorrect length", "00000002", 0, "00010000", "ON..."],
  ])("%s", (_, flags, code, commandII, stored) => {
    const { perform, registers, text } = bench();
    expect(perform(TAPE_1, `05000300 ${flags} 05000300 00000001`)).toBe(code);
    expect([registers(SELECTOR_1).split(" ")[1], text(0x300, 5)]).toEqual([commandII, stored]);
  });
});

describe("checks", () => {
  test.each([
    ["a command word off its boundary", "05000300 00000050", 0x104],
    ["a command word outside memory", "", 0x4000],
    ["IBM's code for Transfer in Channel", "08000300 00000050", 0x100],
    ["two transfers in a row", "09000100 00000000", 0x100],
  ])("%s is refused by Start Device", (_, ccws, caw) => {
    const { start, registers, link, installation } = bench();
    expect(start(READER, ccws, caw)).toBe(1);
    expect(registers(MULTIPLEXOR).slice(11, 13)).toBe("20");
    expect([link.nextEvent, installation.complaints.length]).toEqual([Number.POSITIVE_INFINITY, 1]);
  });

  test.each([
    ["data outside memory", READER, "05003FF0 00000050", 0x100, "21"],
    ["data chaining without end", PRINTER, "03000200 80001000 09000100 00000000", 0x100, "21"],
    ["a store against the key", READER, "050007F0 00000050", 0x10000100, "11"],
  ])("%s ends the program", (_, device, ccws, caw, status) => {
    const { host, perform, registers } = bench();
    expect(perform(device, ccws, caw)).toBe(1);
    expect([registers(MULTIPLEXOR).slice(11, 13), host.memory[0x800], host.paper]).toEqual([status, 0, ""]);
  });
});

describe("condition codes", () => {
  const READ = "05000300 20000050";

  test("3 for no such device or channel", () => {
    const { link, start } = bench();
    expect([start(0x0ff, READ), link.testDevice(0x401), link.haltDevice(0x108), link.checkChannel(0x400)]).toEqual([
      3, 3, 3, 3,
    ]);
  });

  test("a selector serves one device at a time, and the multiplexor many", () => {
    const { link, start } = bench();
    expect([start(TAPE_1, READ), start(TAPE_2, READ), link.testDevice(TAPE_2), link.checkChannel(0x100)]).toEqual([
      0, 2, 2, 2,
    ]);
    expect([start(READER, READ), start(READER, READ), link.testDevice(PRINTER), link.checkChannel(0)]).toEqual([
      0, 2, 0, 0,
    ]);
  });

  test("1 for an inoperable device, which still accepts sense", () => {
    const { link, start, registers } = bench({ faults: ["reader=inoperable"] });
    expect([start(READER, READ), link.testDevice(READER)]).toEqual([1, 1]);
    expect(registers(MULTIPLEXOR)).toMatch(/02$/);
    expect(start(READER, "01000300 00000001")).toBe(0);
  });

  test("Halt Device ends a chain", () => {
    const { link, start, wait, text, host } = bench();
    const chain = "05000300 60000050 05000300 20000050";
    expect([link.haltDevice(TAPE_1), start(TAPE_1, chain), link.haltDevice(TAPE_1)]).toEqual([0, 0, 2]);
    wait();
    expect([text(0x300, 4), host.flags[1]]).toEqual(["ONE.", true]);
    expect([start(READER, chain), link.haltDevice(PRINTER), link.haltDevice(READER)]).toEqual([0, 0, 1]);
  });
});

describe("interrupts", () => {
  test("under a supervisor a termination keeps the device busy until its interrupt is taken", () => {
    const { host, link, perform, start, registers } = bench({ supervised: true });
    expect([perform(TAPE_1, "05000300 20000050"), start(TAPE_2, ""), host.flags[1]]).toEqual([2, 2, true]);
    link.interruptTaken(1);
    expect(registers(SELECTOR_1)).toBe("01000108 2001004D 05000303 00000048");
    expect([host.flags[1], link.testDevice(TAPE_1)]).toEqual([false, 0]);
  });

  test("with none, Test Device collects it and clears the flag", () => {
    const { host, perform } = bench();
    expect([perform(READER, "05000300 00000050"), host.flags[0]]).toEqual([0, false]);
  });

  test("multiplexor devices interrupt one after another", () => {
    const { host, link, start, wait, registers } = bench({ supervised: true });
    start(READER, "05000300 00000001");
    start(PRINTER, "03000200 00000008");
    wait();
    const taken = [1, 2].flatMap(() => {
      link.interruptTaken(0);
      return [registers(MULTIPLEXOR).slice(0, 2), host.flags[0]];
    });
    expect(taken).toEqual(["01", true, "03", false]);
  });

  test("a program-controlled interrupt comes while the chain goes on", () => {
    const { host, link, start, tick, wait, registers } = bench({ supervised: true });
    start(PRINTER, "03000200 40000001 03000201 48000001 03000202 00000001");
    expect(host.flags[0]).toBeFalsy();
    tick();
    expect(host.flags[0]).toBe(true);
    link.interruptTaken(0);
    expect(registers(MULTIPLEXOR)).toBe("03000110 48800000 03000202 00000020");
    wait();
    link.interruptTaken(0);
    expect([registers(MULTIPLEXOR).slice(11, 13), host.paper]).toEqual(["01", "A\nB\nC\n"]);
  });
});

test("a device that is not ready holds its command, and asks for the operator each time", () => {
  const { host, start, tick, installation } = bench();
  start(PUNCH, "03000200 00000008");
  tick();
  expect([host.waits, installation.named.punch.cards]).toEqual([2, []]);
});
