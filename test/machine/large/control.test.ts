// States, interrupts and the privileged instructions.
import { describe, expect, test } from "vitest";
import { LARGE_SET } from "../../../src/isa/large-set.js";
import type { ChannelHost } from "../../../src/machine/large/channel-link.js";
import { NO_CHANNELS } from "./support/machine.js";
import { ENDED, loaded, ran } from "./support/program.js";

/** Installs what follows as P3's program, with R11 as its base. */
const HANDLER = "LSP 42(2,0),=A(HANDLER,TEST)";
const IN_P3 = "DROP 15 / USING TEST,11 / HANDLER: DS 0H";
const mask = (bits: string) => `LSP 32(1,0),=XL4'${bits}'`;

test("a program starts in P1 with its entry, return and save area in registers", () => {
  const { processor, value, hex } = loaded("BR 14");
  expect([processor.state, ...["R13", "R14", "R15", "PM"].map((name) => value(name))]).toEqual([
    "P1",
    208,
    204,
    0x1000,
    0,
  ]);
  expect(hex("IMR")).toBe("FFF00000");
  processor.enter(0x2000);
  expect([processor.counter, value("R15")]).toEqual([0x2000, 0x1000]);
});

test("the states have 16, 16, 6 and 5 general registers, and share the floating-point ones", () => {
  const { processor, hex } = loaded("SSP 96(24,0),X'800' / BR 14");
  const general = (state) => processor.registers(state).filter(({ name }) => /^R/.test(name)).length;
  expect(["P1", "P2", "P3", "P4"].map(general)).toEqual([16, 16, 6, 5]);
  expect([processor.setRegister("F2", 0x0123456789abcdefn, "P4"), processor.setRegister("R0", 1n, "P3")]).toEqual([
    true,
    false,
  ]);
  processor.setRegister("CC", 2n, "P2");
  expect([hex("F2"), hex("P", "P2")]).toEqual(["0123456789ABCDEF", "20000000"]);
});

test("LSP and SSP count words, and wrap at the end of the scratch pad", () => {
  const { bytes, value } = ran(
    "LSP 127(2,0),=F'1,2' / LSP 99(1,0),=F'3' / SSP 127(1,0),X / SSP 0(1,0),X+4 / SSP 34(1,0),X+8 / BR 14 / X: DS 3F",
  );
  expect([bytes("X", 12), value("R3")]).toEqual(["0000000100000002C000101E", 3]);
});

describe("an interrupt", () => {
  test("saves the P counter, gives the weight, and returns by the interrupted state identifier", () => {
    const { processor, hex, at, value } = loaded(`
      ${HANDLER} / LSP 47(1,0),=X'ABCDEF01' / L 1,=X'25000000' / SPM 1 / SVC 200 / BACK: BR 14
      ${IN_P3} / LR 12,1 / CR 1,1 / PC HANDLER,1`);
    processor.run(5);
    expect([processor.state, hex("R15"), hex("ISR"), value("IFR")]).toEqual(["P3", "ABCD0050", "60000000", 0]);
    expect(value("P", "P1")).toBe(0x65000000 + at("BACK"));
    expect(processor.run(9)).toEqual(ENDED);
    expect([value("CC"), value("PM"), value("R12", "P3"), value("P", "P3")]).toEqual([
      2,
      5,
      200,
      0x80000000 + at("HANDLER"),
    ]);
  });

  test("of each of the 32 priorities is taken in turn, the first two in P4", () => {
    const { stop, bytes } = ran(`
      ${HANDLER} / LSP 14(1,0),=A(MACHINE) / LSP 8(1,0),=A(TEST) / ${mask("FFFFFFFF")} / LSP 35(1,0),=F'-1' / BR 14
      ${IN_P3} / STC 15,X'802'(7) / LA 7,1(7) / PC HANDLER,1
      DROP 11 / USING TEST,8 / MACHINE: STC 15,X'800'(9) / LA 9,1(9) / PC MACHINE,1`);
    expect(stop).toEqual(ENDED);
    expect([...Buffer.from(bytes(0x800, 32), "hex")]).toEqual(Array.from({ length: 32 }, (_, i) => 4 * i));
  });

  test("that is masked waits, and still names its instruction", () => {
    const { processor, at, hex } = loaded(`${mask("0")} / BAD: DR 2,4 / LR 1,1 / ${mask("04000000")}`);
    expect([processor.run(3), hex("IFR")]).toEqual([undefined, "04000000"]);
    expect(processor.run(1)).toMatchObject({ cause: "divide error", address: at("BAD") });
  });

  test("that the program mask forbids is dropped", () => {
    const { stop, value } = ran("L 1,=X'7FFFFFFF' / AR 1,1 / BR 14");
    expect([stop, value("CC"), value("IFR")]).toEqual([ENDED, 3, 0]);
  });

  test("that is masked cannot help an instruction that cannot be fetched", () => {
    expect(ran(`${mask("0")} / B 1`).stop).toMatchObject({ cause: "address error", address: 0x1006 });
  });

  test("is taken as soon as P3 permits it through its own register 8", () => {
    const { processor, value } = loaded(`${HANDLER} / SVC 0 / ${IN_P3} / LA 3,4 / LA 8,4`);
    processor.run(4);
    expect([processor.state, value("R15"), value("ISR") >>> 29]).toEqual(["P3", 8, 1]);
  });
});

test("program test lets exactly one instruction run, whatever is pending", () => {
  const { processor, value } = loaded(`
    ${HANDLER} / SVC 0 / LA 1,1 / LA 1,2
    ${IN_P3} / L 3,=X'00100000' / PC HANDLER,X'11'`);
  processor.run(4);
  expect(processor.state).toBe("P1");
  processor.run(1);
  expect([processor.state, value("R1", "P1"), value("R15"), value("IFR")]).toEqual(["P3", 1, 80, 2 ** 31]);
});

test.each(LARGE_SET.filter(({ privileged }) => privileged))(
  "$mnemonic is refused without privilege",
  ({ mnemonic, opCode }) => {
    const { stop } = ran(`LSP 33(1,0),=X'00010000' / PC *+4,6 / DC AL1(${opCode}),XL5'0'`);
    expect(stop).toMatchObject({ cause: "privileged operation", detail: `${mnemonic} is privileged, and P1 is not` });
  },
);

test("PC refuses a state that does not exist", () => {
  expect(ran("PC *,8").stop).toMatchObject({ cause: "address error", address: 0x1000 });
});

test("direct control has nothing attached, and Diagnose does nothing", () => {
  const { stop, bytes } = ran("WRD X,X'80' / DIG X / RDD X+1,X'80' / BR 14 / X: DC X'0102'");
  expect([stop, bytes("X", 2)]).toEqual([ENDED, "0100"]);
});

test.each([Number.POSITIVE_INFINITY, 1])(
  "a store needs the block's key, and a fetch does not (warm-up %d)",
  (warmUp) => {
    const { stop, hex, bytes, at } = ran(
      `LA 1,X'5F' / LA 2,X'800' / SSK 1,2 / LCR 3,1 / ISK 3,2 / LSP 33(1,0),=X'00500000' / PC *+4,6
     MVC X'FFE'(2),=C'AB' / BAD: ED X'FFE'(3),=P'1'`,
      { warmUp },
    );
    expect([hex("R3"), bytes(0xffe, 2)]).toEqual(["FFFFFF50", "C1C2"]);
    expect(stop).toMatchObject({
      address: at("BAD"),
      detail: "address X'001000' is protected by key 0; the program has key 5",
    });
  },
);

describe("time", () => {
  test("the clock loses X'500' each 5,000 instructions, and interrupts on going minus", () => {
    const { stop, processor, bytes } = ran(`MVC 80(4),=X'00000A00' / ${mask("10000")} / B *`);
    expect([stop, processor.executed, bytes(80, 4)]).toMatchObject([
      { cause: "elapsed time clock" },
      15000,
      "FFFFFB00",
    ]);
  });

  test("idle time passes at once, and the P counter stays on the IDL", () => {
    const { processor, value, at, bytes } = loaded(
      `${HANDLER} / MVC 80(4),=X'7FFFFFFF' / ${mask("10000")} / WAIT: IDL 0 / ${IN_P3}`,
    );
    processor.run(4);
    expect([processor.state, value("R15"), value("P", "P1") & 0xffffff]).toEqual(["P3", 64, at("WAIT")]);
    expect(Number.parseInt(bytes(80, 4), 16)).toBe(2 ** 32 + (0x7fffffff % 0x500) - 0x500);
  });

  test("idling with nothing to wait for stops the run", () => {
    expect(ran("IDL 0").stop).toEqual({ kind: "idle", address: 0x1000 });
    expect(ran(`MVI 80,X'FF' / ${mask("FFFFFFFF")} / IDL 0`).stop).toEqual({ kind: "idle", address: 0x100a });
  });

  function slowChannel(log: unknown[], again = false) {
    return (host: ChannelHost) => {
      const link = {
        ...NO_CHANNELS,
        startDevice(address: number) {
          link.nextEvent = host.now + 700;
          log.push(address);
          return 0;
        },
        advance() {
          link.nextEvent = again ? host.now + 1 : Number.POSITIVE_INFINITY;
          log.push(host.now);
          host.flagChannel(2, true);
        },
        interruptTaken: (channel: number) => log.push(`taken ${channel}`),
      };
      return link;
    };
  }

  test.each(["IDL 0", "B *"])("a channel ends at its time during %s", (wait) => {
    const log: unknown[] = [];
    const { stop } = ran(`${mask("400")} / SDV X'203' / ${wait}`, { connect: slowChannel(log), warmUp: 20 });
    expect([stop, log]).toMatchObject([{ cause: "selector 2" }, [0x203, 701, "taken 2"]]);
  });

  test("settling gives up on a channel program that never ends", () => {
    const log: unknown[] = [];
    ran("SDV 0 / BR 14", { connect: slowChannel(log, true) }).processor.settle();
    expect(log).toHaveLength(1 + 65536);
  });
});
