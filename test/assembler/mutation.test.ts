import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { cutCards } from "../../src/cards/card.js";
import { joinBytes } from "../../src/codes/binary.js";
import { Report } from "../../src/diagnostics/report.js";
import { MODELS } from "../../src/isa/models.js";
import { readModules } from "../../src/object/decks.js";
import { ROOT } from "../support/command.js";
import { assembled } from "./support.js";

const SCRAPS = [
  ..."'(),&=*+-. \n\t0\u0000¬☃",
  "L'",
  "&A",
  "&SYSLIST",
  "99999999",
  "\n MACRO\n",
  "\n MEND\n",
  "\n END\n",
];

const edit = fc.record({
  at: fc.nat(),
  cut: fc.nat(4),
  scrap: fc.constantFrom("", ...SCRAPS),
  borrow: fc.option(fc.nat()),
});

test.each(["core", "errors", "small", "macro"])("damaged %s programs give sound decks or placed errors", (topic) => {
  const folder = join(ROOT, "test/assembler/cases", topic);
  const sources = readdirSync(folder).map((name) => readFileSync(join(folder, name), "utf8"));
  fc.assert(
    fc.property(
      fc.constantFrom(...sources),
      fc.array(fc.noBias(edit), { minLength: 1, maxLength: 4 }),
      (original, edits) => {
        // Without the remarks and padding, most edits fall where they matter.
        let source = original.replace(/ +->.*| {2,}(?=\S.{0,50}$)/gm, (blanks) => (blanks.includes(">") ? "" : " "));
        for (const { at, cut, scrap, borrow } of edits) {
          const [index, from] = [at % source.length, (borrow ?? 0) % source.length];
          source =
            source.slice(0, index) + (at % 3 ? scrap : source.slice(from, from + 12)) + source.slice(index + cut);
        }
        const model = MODELS[/^\* model (\d+)/.exec(original)?.[1] ?? 45];
        const { programs, diagnostics } = assembled(source, { model, listing: true });
        expect(programs.length === 0).toBe(diagnostics.some(({ severity }) => severity === "error"));
        for (const { at } of diagnostics) expect(at?.file).toBe("test.asm");
        const report = new Report();
        readModules(cutCards({ name: "deck", bytes: joinBytes(programs.flatMap((program) => program.cards)) }), report);
        expect(report.diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
      },
    ),
    { numRuns: 100 },
  );
});
