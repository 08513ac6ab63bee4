// The examples for the 70/15 and 70/25, through the command. The figures are worked by hand from their data cards.
import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { inDecks, workspace } from "../../support/command.js";

/** A copy of the example's folder, and a way to run commands there that must succeed in silence. */
function example(name: string) {
  const files = readdirSync(inDecks(name)).map((file) => [file, readFileSync(inDecks(`${name}/${file}`))]);
  const here = workspace(Object.fromEntries(files));
  const succeed = (words: string) => {
    const { status, out, err } = here.run(words);
    expect({ status, err }).toEqual({ status: 0, err: "" });
    return out;
  };
  return { ...here, succeed };
}

describe("the stock valuation", () => {
  const SOURCES = "stock.asm multiply.asm page.asm";
  const RUN = "run --memory 4K --reader stock.cards";
  const REPORT = `\
STOCK VALUATION                         01/01/70   PAGE   1

ITEM   DESCRIPTION              QTY   PRICE           VALUE
10250  TRANSISTOR 2N404      12,000     .47        5,640.00
10310  DIODE 1N270           25,000     .12        3,000.00
20040  CORE PLANE 64 X 64        36  412.50       14,850.00
31100  TAPE REEL 2400 FT        150   28.75        4,312.50
31200  CARDS, BOX OF 2000       480    2.10        1,008.00
40015  PRINTER RIBBON            24   13.99          335.76
40020  CARRIAGE TAPE              0     .85             .00

       TOTAL                                      29,146.26
`;

  function assembled() {
    const here = example("stock-15");
    here.succeed(`asm --model 15 ${SOURCES} -o stock.obj`);
    return here;
  }

  test("is the same by the Relocatable Loader, bound for the Absolute Loader, and from a batched PLT", () => {
    const { succeed } = assembled();
    expect(succeed(`${RUN} --loader relocatable stock.obj`)).toBe(REPORT);
    succeed("bind stock.obj -o bound.obj");
    expect(succeed(`${RUN} --loader absolute bound.obj`)).toBe(REPORT);
    succeed("plt create stock.tap bound.obj --batched");
    expect(succeed(`${RUN} --loader batched-plt --plt stock.tap --call STCK`)).toBe(REPORT);
  });

  test("runs on a 70/25, with its addresses above 4,095", () => {
    expect(assembled().succeed("run --model 25 --origin 0x1F00 --reader stock.cards stock.obj")).toBe(REPORT);
  });

  test("runs with its cards behind it in the hopper, and starts a page after fifty lines", () => {
    const { succeed, write } = example("stock-15");
    write("many.cards", "99999 THE MOST             99999 99999\n".repeat(9) + "00001\n".repeat(42));
    const pages = succeed(`run --model 15 ${SOURCES} many.cards`).split("\f");
    expect(pages.map((page) => page.match(/^\d{5}/gm)?.length)).toEqual([50, 1]);
    expect(pages[1]).toMatch(/PAGE {3}2\n.*TOTAL +899,982,000\.09\n$/s);
  });

  test("goes to tape by one I/O Define card, and survives ten bad writes there but not eleven", () => {
    const { succeed, run } = assembled();
    const toTape = `${RUN} print-to-tape.cards stock.obj --tape 9=report.tap`;
    expect(succeed(`${toTape} --fault 9=parity,at=4,tries=10`)).toBe("");
    expect(succeed("tape print report.tap --control")).toBe(REPORT);
    const failed = run(`${toTape} --fault 9=parity,at=4,tries=11`);
    expect([failed.status, failed.err]).toEqual([3, expect.stringContaining("halt X'02'")]);
  });

  test("halts with 8F, and says which device, when the printer fails", () => {
    const { status, out, err } = assembled().run(`${RUN} stock.obj --fault printer=inoperable,at=4`);
    expect([status, out]).toEqual([3, `${REPORT.split("\n").slice(0, 4).join("\n")}\n`]);
    expect(err).toMatch(/halt X'8F'.*the device on trunk 0, unit 3 is inoperable/s);
  });
});

test("the root calls three overlays from a library tape", () => {
  const { succeed } = example("overlay-15");
  succeed("asm --model 15 segments.asm -o segments.obj");
  succeed("plt create segments.tap segments.obj");
  const printed = succeed("run --model 15 --memory 4K --plt segments.tap --reader names.cards root.asm");
  expect(printed.trimEnd().split("\n")).toEqual([
    ...["SEGMENT READ", "SEGMENT SORT", "SEGMENT LIST"],
    ...["CAMDEN", "CHERRY HILL", "MARLBORO", "PALM BEACH", "PRINCETON"],
  ]);
});

test("the 70/25 compounds interest, and halts at a card that is not all digits", () => {
  const { succeed, run, write } = example("interest-25");
  const money = (cents: number) => (cents / 100).toLocaleString("en-US", { minimumFractionDigits: 2 }).padStart(13);
  const table = (deposit: number, rate: number) => {
    let balance = deposit;
    let text = `${money(deposit)} AT${money(rate).slice(-7)} PER CENT\nYEAR     INTEREST      A MONTH      BALANCE\n`;
    for (let year = 1; year <= 10; year++) {
      const interest = Math.round((balance * rate) / 10_000);
      balance += interest;
      text += `${String(year).padStart(4)}${[interest, Math.floor(interest / 12), balance].map(money).join("")}\n`;
    }
    return `${text}\n`;
  };
  const printed = succeed("run --model 25 --reader interest.cards interest.asm");
  expect(printed.trimEnd()).toBe((table(100_000, 450) + table(25_000, 600)).trimEnd());
  write("bad.cards", "0010O0000450\n");
  expect(run("run --model 25 --reader bad.cards interest.asm").err).toContain("halt X'01'");
});

test("a dump goes from phase one to phase two on cards", () => {
  const source = [
    "P START 0",
    " EXTRN SNAP",
    "GO MVC $P(10),*+10",
    " B SNAP",
    " DC A(*+10)",
    " DC A(185)",
    " DC A(188)",
  ];
  const { run } = workspace({
    "p.asm": [...source, " DC C'DATE'", " HB *,0", " END GO"].join("\n"),
    "punch.cards": "V0L07A0203",
    "reader.cards": "V0L01A0102",
  });
  const phase = (name: string) => inDecks(`library/15/alternatives/snap-phase-${name}.asm`);
  run(["run", "--model", "15", "punch.cards", "p.asm", phase("one"), "--punch", "dump.obj"]);
  expect(run(["run", "--model", "15", "reader.cards", phase("two"), "--reader", "dump.obj"]).out).toBe(
    "DATE RTN:061C RCA 70/15 MEMORY DUMP HSM 00B9/00BC 01/01/70\n00B9 0 1 / 0\n     F0F161F0\n",
  );
});
