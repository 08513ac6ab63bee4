import { describe, expect, test } from "vitest";
import { toEbcdic } from "../../../src/codes/ebcdic.js";
import { Report } from "../../../src/diagnostics/report.js";
import { mapTapes } from "../../../src/utilities/tape/map.js";
import { formatTapeMap } from "../../../src/utilities/tape/map-text.js";
import { told } from "../../support/stages.js";
import { ascii, image, label, labelledFile, TM, VOL1 } from "../../support/tapes.js";

function map(...volumes: ((string | Uint8Array)[] | Uint8Array)[]) {
  const report = new Report();
  const inputs = volumes.map((parts) => (Array.isArray(parts) ? image(parts) : { name: "t.tap", bytes: parts }));
  const mapped = mapTapes(inputs, {}, report);
  return { volumes: mapped, files: mapped[0]?.files, said: told(report), text: [...formatTapeMap(mapped)].join("") };
}

const HDR1 = label("HDR1", "PAY");
const EOF1 = label("EOF1", "PAY", { count: 1 });
const CHECKPOINT = ["/// CHKPT //0001", "MEMORY", "/// CHKPT //"];

describe("sound tapes", () => {
  test("every kind of label", () => {
    const owned = `${VOL1.padEnd(41)}ACCOUNTS`;
    const { volumes, said } = map([
      owned,
      "VOL2",
      HDR1,
      "HDR2",
      "UHL1A",
      "UHL2",
      TM,
      "A",
      TM,
      EOF1,
      "EOF2",
      "UTL1",
      TM,
      TM,
    ]);
    expect(said).toBe("");
    expect(volumes[0]).toMatchObject({
      standard: "RCA",
      serial: "REEL01",
      owner: "ACCOUNTS",
      blocks: 10,
      tapeMarks: 4,
    });
    expect(volumes[0].files).toMatchObject([
      { name: "PAY", created: "1967-03-04", blocks: 1, firstBlock: 7, trailer: [EOF1, "EOF2", "UTL1"] },
    ]);
  });

  test("the two marks of a null file end nothing", () => {
    const { files, said } = map([VOL1, ...labelledFile("NONE", []), ...labelledFile("PAY", ["A"], { file: 2 }), TM]);
    expect([files.map(({ blocks }) => blocks), said]).toEqual([[0, 1], ""]);
  });

  test.each([[[TM]], [[]]])("unlabelled files, after %j", (leading) => {
    const { files, said } = map([...leading, "A", "B", TM, toEbcdic("C", 31), TM, TM]);
    expect(said).toBe("");
    expect(files).toMatchObject([
      { blocks: 2, recordFormat: "fixed", recordLength: 80, inferred: true },
      { blocks: 1, recordFormat: "undefined", bytes: 31 },
    ]);
  });

  test("checkpoints are not counted", () => {
    const { files, said } = map([VOL1, HDR1, TM, ...CHECKPOINT, "A", ...CHECKPOINT, TM, EOF1, TM, TM]);
    expect([files[0].blocks, files[0].checkpoints, said]).toEqual([1, 2, ""]);
  });

  test("a file on two volumes keeps its number", () => {
    const { volumes, said } = map(
      [VOL1, ...labelledFile("PAY", ["A"], {}, "EOV1"), TM],
      ["VOL1REEL020", ...labelledFile("PAY", [], { volume: 2 }), ...labelledFile("TAX", ["B"], { file: 2 }), TM],
    );
    expect([volumes.map(({ files }) => files.map(({ number }) => number)), said]).toEqual([[[1], [1, 2]], ""]);
  });

  test("IBM's labels give the record format", () => {
    const { volumes, said } = map([VOL1, `${HDR1}000000IBM OS/VS 370`, "HDR2F0008000040", TM, "A", TM, EOF1, TM, TM]);
    expect(said).toBe("");
    expect(volumes[0]).toMatchObject({ standard: "IBM", files: [{ recordLength: 40, inferred: false }] });
  });

  test("ANSI's are in ASCII, with a wider owner", () => {
    const [volume, header, format, user, trailer] = [
      `${"VOL1REEL01".padEnd(37)}THE OWNER`,
      HDR1,
      "HDR2D0204800084",
      "UHLZ",
      EOF1,
    ].map((text) => ascii(text, 80));
    const { volumes, said } = map([volume, header, format, user, TM, ascii("0005A"), TM, trailer, TM, TM]);
    expect(said).toBe("");
    expect(volumes[0]).toMatchObject({ standard: "ANSI", owner: "THE OWNER", files: [{ recordFormat: "decimal" }] });
  });
});

test.each<[(string | Uint8Array)[], string]>([
  [
    [VOL1, HDR1, TM, "A", "B", TM, EOF1, TM, TM],
    "block 5: error: the block count in EOF1 is 1, but the file has 2 blocks",
  ],
  [[VOL1, HDR1, TM, "A", TM, TM], "error: file PAY has no EOF1 or EOV1 label"],
  [
    [VOL1, HDR1, TM, "A", TM, label("EOF1", "TAX", { count: 1 }), TM, TM],
    "error: the file identifier is 'TAX' in EOF1, but 'PAY' in HDR1",
  ],
  [[VOL1, HDR1, TM, CHECKPOINT[0], TM, EOF1, TM, TM], "error: a checkpoint begins here and has no trailer record"],
  [[HDR1, TM, "A", TM, EOF1, TM, TM], "warning: the tape has no VOL1 label"],
  [[VOL1, HDR1, "A", TM, EOF1, TM, TM], "warning: no tape mark follows the file's header labels"],
  [[VOL1, HDR1, TM, "A", TM, EOF1, TM], "warning: the volume ends with one tape mark, not two"],
  [[VOL1, HDR1, "HDR3", TM, "A", TM, EOF1, TM, TM], "warning: HDR3 stands where HDR2 should"],
  [[VOL1, HDR1, "UHL1", "HDR2", TM, "A", TM, EOF1, TM, TM], "warning: HDR2 cannot follow UHL1"],
  [[VOL1, HDR1, ...[..."123456789"].map((n) => `UHL${n}`), TM, "A", TM, EOF1, TM, TM], "at most 8 labels"],
  [
    [VOL1, ...labelledFile("PAY", ["A"], { expires: " 67400" }), TM],
    "expiration date in columns 48-53 should be a space and YYDDD",
  ],
  [
    [VOL1, ...labelledFile("PAY", ["A"]), ...labelledFile("TAX", ["A"], { file: 3 }), TM],
    "file sequence number is 3, but the file before has 1",
  ],
  [
    ["VOL1OTHER 0", ...labelledFile("PAY", ["A"]), TM],
    "the file serial number is 'REEL01', but the volume's is 'OTHER'",
  ],
  [[toEbcdic("SHORT"), TM, TM], "warning: the block has 5 bytes; the standard asks for at least 12"],
  [["A", TM, TM, "B", TM, TM], "block 2: warning: a file follows the double tape mark"],
  [["A"], "warning: no tape mark follows the file's data"],
])("breach %#", (parts, message) => {
  expect(map(parts).said).toContain(message);
});

test("a damaged tape is mapped up to the damage, which is its only fault", () => {
  const whole = image([VOL1, ...labelledFile("PAY", ["A"]), ...labelledFile("TAX", ["B", "C"], { file: 2 }), TM]).bytes;
  const { files, said, text } = map(whole.subarray(0, 6 * 88 + 4 * 4 + 10));
  expect(files).toMatchObject([{ name: "PAY" }, { name: "TAX", blocks: 1 }]);
  expect(said).toBe("t.tap: block 7: error: the image ends within a block of 80 bytes (offset 544)\n");
  expect(text).toContain("then damage");
});

test("a label cannot steer the terminal", () => {
  const { text, said } = map([VOL1, ...labelledFile("\x1b[2J", ["A"], { expires: "\x1b[2J  " }), TM]);
  expect(text + said).not.toContain("\x1b");
});

test("the limit on files", () => {
  expect(map(image(["A", ...Array(100_001).fill(TM)].concat("B")).bytes).said).toContain("limit of 100,000 files");
});
