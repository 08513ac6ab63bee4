import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { inDecks, workspace } from "../../support/command.js";
import { lines } from "./program.js";

const run = (...names: string[]) => workspace().run(["run", ...names.map(inDecks)]);

test("hello", () => expect(run("hello.asm")).toMatchObject({ status: 0, out: "HELLO, WORLD\n", err: "" }));

test("primes", () => {
  expect(run("primes.asm").out).toBe(
    lines(
      " PRIMES UP TO   100",
      "      2     3     5     7    11    13    17    19    23    29",
      "     31    37    41    43    47    53    59    61    67    71",
      "     73    79    83    89    97",
      "",
      " PRIMES FOUND    25",
    ),
  );
});

test("channel programs", () => {
  const { status, out } = run("channel/list.asm", "channel/list.cards");
  const cards = readFileSync(inDecks("channel/list.cards"), "utf8").trimEnd().split("\n");
  expect([status, out]).toEqual([0, lines("CARD  CONTENTS", "", ...cards.map((card, i) => `   ${i + 1}  ${card}`))]);
});

test("overlay", () => {
  const cubes = [1, 2, 3, 4, 5].map((n) => `${n}`.padStart(12) + `${n ** 3}`.padStart(12));
  expect(run("overlay.asm").out).toBe(
    lines("PHASE 1 WORKS OUT THE CUBES", "PHASE 2, IN ITS PLACE, PRINTS THEM", ...cubes),
  );
});

describe("payroll", () => {
  const modules = ["payroll", "report", "wages"].map((name) => inDecks(`payroll/${name}.asm`));
  const job = (define: string, cards = inDecks("payroll/time.cards")) => [
    "run",
    inDecks(`payroll/${define}.cards`),
    ...modules,
    "--reader",
    cards,
  ];
  // For 11038: 40 + 1.5 * 2.5 hours at 3.10 is 135.625; 14% of 122.63 is 17.168; 3.625% of 135.63 is 4.917.
  const register = lines(
    "WEEKLY PAYROLL REGISTER                                              01/01/70      PAGE   1",
    "",
    "EMP.   TRADE              RATE    HOURS        GROSS          TAX      PENSION          NET",
    "",
    "10417  MACHINIST          3.25     40.0       130.00        14.56         4.71       110.73",
    "10562  TOOLMAKER          3.80     46.5       189.05        19.19         6.85       163.01",
    "11038  WELDER             3.10     42.5       135.63        17.17         4.92       113.54",
    "11290  ELECTRICIAN        3.55     40.0       142.00        14.42         5.15       122.43",
    "12044  WIRER              2.15     37.5        80.63        11.29         2.92        66.42",
    "12351 INSPECTOR        4O0 0295 2  ** NOT PAID: A FIGURE IS NOT A NUMBER",
    "12876  DRAFTSMAN          3.40     44.0       156.40        18.26         5.67       132.47",
    "13105  KEYPUNCHER         1.85     20.0        37.00         0.00         1.34        35.66",
    "13422  TEST ENGINEER      4.65     51.5       266.21        28.17         9.65       228.39",
    "",
    "TOTALS                            322.0     1,136.92       123.06        41.21       972.65",
  );

  test.each(["35", "45", "55"])("prints the register on the 70/%s", (model) => {
    expect(workspace().run([...job("devices"), "--model", model])).toMatchObject({ status: 0, out: register, err: "" });
  });

  test("prints to tape with one card changed", () => {
    const here = workspace();
    expect(here.run([...job("print-to-tape"), "--tape", "9=r.tap"])).toMatchObject({ status: 0, out: "", err: "" });
    expect(here.run("tape print r.tap --control")).toMatchObject({ out: register, err: "" });
  });

  test("turns the page after fifty lines, and has room for the largest figures", () => {
    const here = workspace({ many: "99999 DIRECTOR         999 9999 9\n".repeat(51) });
    const pages = here.run(job("devices", "many")).out.split("\f");
    expect(pages.map((page) => page.split("DIRECTOR").length - 1)).toEqual([50, 1]);
    // 129.85 hours at 99.99 is 12,983.70.
    expect(pages[1]).toMatch(/PAGE {3}2\n.*TOTALS +5094\.9 +662,168\.70 /s);
  });
});

describe("the supervisor", () => {
  const [monitor, perfect, primes] = ["monitor", "perfect", "primes"].map((name) => inDecks(`supervisor/${name}.asm`));
  const counts = [168, 303, 430, 550, 669].map((count, i) => `PRIMES   BELOW  ${i + 1}000: ${count}`);
  const linesOf = (out: string, name: string) => out.split("\n").filter((line) => line.startsWith(name));

  test("prints for two programs that run by turns", () => {
    const { status, out } = workspace().run(["run", monitor, perfect, primes]);
    expect(status).toBe(0);
    expect(linesOf(out, "PRIMES")).toEqual(counts);
    expect(linesOf(out, "PERFECT")).toEqual(["PERFECT    6", "PERFECT   28", "PERFECT  496"]);
    // PRIMES has the first turn and the longer way to its first line, so only the clock can let PERFECT print first.
    expect(out).toMatch(/^PERFECT {4}6\n.*\nMONITOR {2}TURNS ENDED BY THE CLOCK: +[1-9]\d+\n$/s);
  });

  test("cancels a program that tries a privileged instruction, and goes on with the other", () => {
    const { status, out } = workspace({ "bad.asm": "PERFECT START\n SDV 3\n END" }).run([
      "run",
      monitor,
      "bad.asm",
      primes,
    ]);
    expect([status, out.split("\n").slice(0, 6)]).toEqual([0, ["MONITOR  A PROGRAM WAS CANCELLED", ...counts]]);
  });
});

test("the library and the examples keep to 71 columns", () => {
  const sources = readdirSync(inDecks(""), { recursive: true, encoding: "utf8" }).filter((name) =>
    /\.(asm|mac)$/.test(name),
  );
  expect(sources).toContain("hello.asm");
  expect(sources.filter((name) => /^.{72}/m.test(readFileSync(inDecks(name), "utf8")))).toEqual([]);
});
