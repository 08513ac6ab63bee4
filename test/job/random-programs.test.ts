// Random bytes as a program, on every model, through the real loader, channels and devices.
import fc from "fast-check";
import { expect, test } from "vitest";
import { toEbcdic } from "../../src/codes/ebcdic.js";
import { MODELS, type Model } from "../../src/isa/models.js";
import { formatStop } from "../../src/job/stop-report.js";
import { runTraced } from "../../src/job/trace.js";
import { TAPE_MARK, writeTape } from "../../src/tape/image.js";
import { jobOf, source } from "../support/job.js";

const ORIGIN = 0x1000;
const STOPS_TO_RUN_THROUGH = 150;
const DEVICES = [0x00, 0x01, 0x02, 0x03, 0x04, 0x05, 0x11, 0x12];

const byte = fc.integer({ min: 0, max: 255 });
const anyBytes = fc.array(byte, { minLength: 6, maxLength: 6 });

/** Pure noise would seldom reach a device, so much of it is input/output with random operands. */
function piecesFor(model: Model) {
  const device = fc.constantFrom(...DEVICES);
  const opCode = fc.constantFrom(...model.instructions.map((instruction) => instruction.opCode));
  const known = fc.tuple(opCode, anyBytes).map(([first, rest]) => [first, ...rest.slice(1)]);
  const smallCodes = model.instructions.filter(({ operands }) => operands[0].kind === "device");
  const inputOutput =
    model.processor === "small"
      ? fc
          .tuple(fc.constantFrom(...smallCodes), device, anyBytes)
          .map(([{ opCode }, unit, rest]) => [opCode, unit, ...rest.slice(2)])
      : fc
          .tuple(fc.nat(31), fc.constantFrom(0x9c, 0x9c, 0x9d, 0x9e, 0x9f), device)
          // LA 1,command word; ST 1,72; the instruction
          .map(([word, code, unit]) => [0x41, 0x10, 0x08, 8 * word, 0x50, 0x10, 0, 72, code, 0, unit >> 4, unit & 15]);
  return fc.array(fc.oneof(anyBytes, known, inputOutput), { minLength: 40, maxLength: 80 });
}

const commandWord = fc
  .tuple(fc.constantFrom(1, 2, 3, 4, 5, 7, 9, 0), fc.nat(0x30), fc.nat(31), byte, fc.nat(2), byte)
  .map(([command, page, word, flags, high, low]) => [
    command,
    0,
    command === 9 ? 8 : page,
    8 * word,
    flags,
    0,
    high,
    low,
  ]);

test.each(Object.values(MODELS))("the $name answers with stops and nothing else", { timeout: 60_000 }, (model) => {
  let used = 0;
  const property = fc.property(
    piecesFor(model),
    fc.array(commandWord, { minLength: 32, maxLength: 32 }),
    fc.boolean(),
    (pieces, words, traced) => {
      const records = [toEbcdic("ONE"), TAPE_MARK, toEbcdic("TWO")] as const;
      const reel = { name: "t", format: "simh", records, badBlocks: new Set() } as const;
      const { job, output } = jobOf(
        { p: source(`P START ${ORIGIN} / GO DC X'00' /  END GO`), data: "A CARD\n" },
        { model, maxInstructions: 3000, attachments: { punch: true, paperPunch: true, tapes: new Map([[1, reel]]) } },
      );
      const { processor, installation } = job;
      job.run(1);
      processor.memory.set(pieces.flat(), ORIGIN);
      processor.memory.set(words.flat(), 0x800);
      processor.memoryChanged(0, processor.memory.length);
      installation.named.typewriter.type(undefined);

      for (let stops = 0; stops < STOPS_TO_RUN_THROUGH; stops++) {
        const pause = traced && stops < 10 ? runTraced(job, 20, () => {}) : job.run(500);
        if (pause?.kind !== "abnormal") continue;
        if (stops % 16 === 0) expect(formatStop(job, pause)).toContain(pause.cause);
        processor.counter = ORIGIN + pieces.slice(0, stops % pieces.length).flat().length;
      }
      job.finish();

      expect(processor.executed).toBeLessThanOrEqual(3000);
      expect(output.printed + output.typed).toMatch(/^[ -~¢¬∧◊\n\r\f]*$/);
      const { tape, changed } = installation.stations[1];
      expect(() => writeTape(tape.records, tape.format, tape.badBlocks)).not.toThrow();
      if (changed || output.printed !== "") used++;
    },
  );
  fc.assert(property, { numRuns: 40, endOnFailure: true });
  expect(used).toBeGreaterThan(5);
});
