// Where a Spectra differs from a System/370, and so from Hercules. Pages are the 70/46 manual's.
import { describe, expect, test } from "vitest";
import { LARGE_SET } from "../../../src/isa/large-set.js";
import { MODELS } from "../../../src/isa/models.js";
import { ENDED, loaded, ran } from "./support/program.js";

describe("floating point", () => {
  function float(operation: string, first: string, second: string, programMask = 0n, imr = 0xfff00000n) {
    const machine = loaded(
      `LD 0,A / LD 2,B / ${operation} 0,2 / BR 14 / DS 0D / A: DC X'${first}' / B: DC X'${second}'`,
    );
    machine.processor.setRegister("PM", programMask);
    machine.processor.setRegister("IMR", imr);
    const stop = machine.processor.run(4);
    return [machine.hex("F0"), machine.value("CC"), ...(stop?.kind === "interrupt" ? [stop.cause] : [])];
  }

  test("a short subtraction has a guard digit (p. 210), and a long one has none", () => {
    expect(float("SER", "4110000000000000", "40FFFFFF00000000")).toEqual(["3B10000000000000", 2]);
    // 1.0000000000000 less 0.FFFFFFFFFFFFF, the last F having been shifted off.
    expect(float("SDR", "4110000000000000", "40FFFFFFFFFFFFFF")).toEqual(["3410000000000000", 2]);
    expect(float("SWR", "4110000000000000", "40FFFFFFFFFFFFFF")).toEqual(["4100000000000001", 2]);
  });

  test("nor has a long comparison", () => {
    expect(float("CDR", "4101000000000000", "4010000000000001")[1]).toBe(0);
    expect(float("CER", "4101000000000000", "4010000100000000")[1]).toBe(1);
  });

  test("an addition whose exponent overflows sets code 3 (p. 210)", () => {
    expect(float("AER", "7F80000000000000", "7F80000000000000").slice(1)).toEqual([3, "exponent overflow"]);
    expect(float("MDR", "7F80000000000000", "7F80000000000000").slice(1)).toEqual([0, "exponent overflow"]);
  });

  test("underflow gives a true zero even when it interrupts (p. 28)", () => {
    const tiny = "8110000000000001";
    expect(float("MDR", tiny, tiny, 2n)).toEqual(["0000000000000000", 0, "exponent underflow"]);
    expect(float("MDR", tiny, tiny, 0n)).toEqual(["0000000000000000", 0]);
  });

  test("halving does not normalize", () => {
    expect(float("HDR", "0000000000000000", "4110000100000001")[0]).toBe("4108000080000000");
    expect(float("HER", "1111111111111111", "C100000122222222")[0]).toBe("C100000011111111");
  });

  test("a short product has 14 digits, the last two zero (p. 218)", () => {
    expect(float("MER", "40FFFFFF11111111", "40FFFFFF22222222")[0]).toBe("40FFFFFE00000100");
  });

  test("a zero sum keeps its exponent only if both masks permit the interrupt (p. 28)", () => {
    const one = "4110000000000000";
    expect(float("SDR", one, one, 1n)).toEqual(["4100000000000000", 0, "significance"]);
    expect(float("SDR", one, one, 1n, 0n)).toEqual(["0000000000000000", 0]);
    expect(float("SDR", one, one, 0n)).toEqual(["0000000000000000", 0]);
  });
});

describe.each([Number.POSITIVE_INFINITY, 1])("addresses, with a warm-up of %d", (warmUp) => {
  const aligned = LARGE_SET.filter(({ boundary }) => boundary > 1);

  test.each(aligned)(
    "$mnemonic is suppressed unless on a boundary of $boundary",
    ({ mnemonic, boundary, operands }) => {
      const address = 0x800 + boundary / 2;
      const { stop, value, bytes } = ran(`LA 2,7 / ${mnemonic} ${operands.length > 2 ? "2,3" : 2},${address} / BR 14`, {
        warmUp,
      });
      expect(stop).toMatchObject({
        cause: "address error",
        address: 0x1004,
        detail: expect.stringMatching(/boundary$/),
      });
      expect([value("R2"), bytes(0x800, 16)]).toEqual([7, "00".repeat(16)]);
    },
  );

  test.each([35, 45, 55] as const)("the 70/%i ignores the bits above its own, but LA keeps 24", (model) => {
    const far = 2 ** MODELS[model].addressBits;
    const { stop, value } = ran(`L 2,=F'${far}' / L 3,X(2) / LA 4,1(2) / B 0(2,14) / X: DC F'9'`, { model, warmUp });
    expect([stop, value("R3"), value("R4")]).toEqual([ENDED, 9, far + 1]);
  });

  test("fields wrap at the top of a full memory", () => {
    const { stop, bytes, hex } = ran(
      `L 2,=F'65532' / MVC 2(4,2),=X'0001999C' / AP 2(4,2),=P'1' / LM 4,5,0(2) / STM 4,5,X / ZAP Y,2(4,2)
       XC 3(2,2),=X'FFFF' / BR 14 / X: DS 2F / Y: DS PL3`,
      { model: 35, warmUp },
    );
    expect([stop, hex("R4"), bytes("X", 11)]).toEqual([ENDED, "00000002", "00000002000C000002000C"]);
    expect(bytes(65534, 2) + bytes(0, 2)).toBe("00FDFF0C");
  });

  test("a field that runs past a smaller memory is an address error, and is left alone", () => {
    const { stop, bytes } = ran("L 2,=F'16382' / MVC 0(3,2),=C'ABC'", { size: 16384, warmUp });
    expect(stop).toMatchObject({ address: 0x1004, detail: "address X'004000' is beyond the 16K of memory" });
    expect(bytes(16382, 2)).toBe("0000");
  });

  test("only the entries of a table that are used need exist", () => {
    const source = (byte: string) => `L 2,=F'16383' / MVI 0(2),7 / TR X,0(2) / BR 14 / X: DC X'${byte}'`;
    expect(ran(source("00"), { size: 16384, warmUp }).bytes("X", 1)).toBe("07");
    expect(ran(source("01"), { size: 16384, warmUp }).stop).toMatchObject({ cause: "address error" });
  });
});

test("in USASCII the signs are A and B and the zone is 5, from the next entry to the state (p. 35)", () => {
  const { stop, bytes } = ran(`
    LSP 33(1,0),=X'00080000' / ZAP A,=P'-1' / PC *+4,6
    ZAP B,=P'-1' / ZAP C,=P'12345678901234567' / UNPK D,=P'12' / ED E,=P'123' / LA 1,5 / CVD 1,F / BR 14
    DS 0D / F: DS D / A: DS P / B: DS P / D: DS CL3 / E: DC X'40202020' / C: DS PL9`);
  expect(stop).toEqual(ENDED);
  expect(bytes("F", 26)).toBe("000000000000005A 1D 1B 5051C2 40515253 12345678901234567A".replaceAll(" ", ""));
});

test.each([
  ["P2", 4, 38, 64, "R1", "R2"],
  ["P3", 2, 42, 32, "R13", "R14"],
  ["P4", 0, 14, 0, "R9", "R10"],
] as const)("TRT in %s has its own result registers (p. 183)", (_, order, counter, registers, first, second) => {
  const { processor, value, at } = loaded(`
    LSP ${counter}(1,0),=A(THERE) / LSP ${registers + 15}(1,0),=A(TEST) / PC *,${order}
    THERE: TRT FIELD,TABLE / FIELD: DC X'000100' / TABLE: DC X'0009'`);
  processor.run(4);
  expect([value(first), value(second), value("CC")]).toEqual([at("FIELD") + 1, 9, 1]);
});

test.each([
  ["DC X'93000000'", "op-code trap", "the 70/45 has no op code X'93'"],
  ["DC X'9A000000'", "op-code trap", "the 70/45 has no op code X'9A'"],
  ["SVC 13", "supervisor call", "no supervisor is there to serve SVC 13"],
  ["L 1,2", "address error", "address X'000002' is not on a word boundary"],
  ["DC X'1D56'", "address error", "register 5 is odd, and so cannot begin a pair"],
  ["DC X'2A01'", "address error", "floating-point register 1 is not 0, 2, 4 or 6"],
  ["EX 0,*", "address error", "the subject of EX, at X'001000', is another EX"],
  ["B 1", "address error", "no instruction can be fetched: address X'000001' is not on a halfword boundary"],
  [
    "MP X,X / X: DC P'1'",
    "address error",
    "the second operand has 1 byte; it must be shorter than the first, which has 1",
  ],
  [
    "CP X,X / X: DC X'1A2C'",
    "data error",
    "the field at X'001006' holds X'1A2C', which is not packed decimal: A is not a digit",
  ],
  [
    "AP X,X / X: DC X'4040'",
    "data error",
    "the field at X'001006' holds X'4040', which is not packed decimal: 0 is not a sign",
  ],
  ["DR 2,4", "divide error", "the divisor is zero"],
  ["DP X,=P'1' / X: DC P'100'", "divide error", "the quotient does not fit in 1 byte"],
  ["CVB 1,X / DS 0D / X: DC PL8'2147483648'", "divide error", "2147483648 does not fit in a register"],
])("%s stops the run with its cause", (source, cause, detail) => {
  expect(ran(source).stop).toEqual({ kind: "interrupt", address: 0x1000, cause, detail });
});
