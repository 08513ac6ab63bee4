import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { toEbcdic } from "../../src/codes/ebcdic.js";
import { EXAMPLES, originalProject } from "../../src/web/examples.js";
import { type NamedContent, type Project, type SourceLine, withFile } from "../../src/web/project.js";
import type { Snapshot } from "../../src/web/snapshot.js";
import { Services } from "../../src/web/worker/services.js";
import { inDecks } from "../support/command.js";

const PATHS = readdirSync(inDecks(""), { recursive: true, encoding: "utf8" })
  .map((path) => path.replaceAll("\\", "/"))
  .filter((path) => /\.(asm|cards)$/.test(path) && !path.startsWith("library"));
const DECKS = Object.fromEntries(PATHS.map((path) => [path, readFileSync(inDecks(path), "utf8")]));

const example = (id: string) => originalProject(id, DECKS);
const own = (content: string): Project => ({
  id: "own",
  model: 45,
  files: [{ name: "p.asm", kind: "text", use: "program", content }],
});
const bytesOf = async (file?: NamedContent) => new Uint8Array(await new Blob([file?.content ?? ""]).arrayBuffer());

async function machine(project: Project) {
  const services = new Services();
  const settle = async (first: Promise<Snapshot>, marks: SourceLine[]) => {
    let snapshot = await first;
    while (snapshot.phase === "running") snapshot = await services.advance(marks);
    return snapshot;
  };
  const loaded = await settle(services.load(project), []);
  return { loaded, run: (marks: SourceLine[] = []) => settle(services.begin("run", marks), marks) };
}

describe("the examples", () => {
  test("include every program in decks/", () => {
    const listed = EXAMPLES.flatMap(({ folder, files }) =>
      Object.keys(files).map((name) => (folder ? `${folder}/${name}` : name)),
    );
    expect(listed.filter((path) => path.endsWith(".asm")).sort()).toEqual(
      PATHS.filter((path) => path.endsWith(".asm")).sort(),
    );
  });

  test.for(EXAMPLES)("$id passes every stage, prints, and ends normally", async ({ id }) => {
    const { problems, bindProblems, binding, tape } = await new Services().build(example(id));
    const ended = await (await machine(example(id))).run();
    expect([...problems, ...bindProblems, ...ended.problems]).toEqual([]);
    expect(binding && tape).toBeDefined();
    expect(ended.message).toContain("ended normally");
    expect(ended.paper).toMatch(/\w/);
  });
});

describe("breakpoints", () => {
  const PHASES = `P        START 0
ONE      LA    1,1
         B     200
         XFR   ONE
* The second phase
TWO      LA    1,2
         BR    14
         END   TWO
`;

  test("hold on the first instruction, and in a phase that is loaded later", async () => {
    const { run } = await machine(own(PHASES));
    const marks = [2, 5].map((line) => ({ file: "p.asm", line }));
    const lines = [];
    for (let turn = 0; turn < 2; turn++) lines.push((await run(marks)).processor?.line?.line);
    expect(lines).toEqual([2, 6]);
    expect((await run(marks)).phase).toBe("ended");
  });
});

test("a halt of the 70/15 can be run on from", async () => {
  const { run } = await machine({ ...own("P START 0\n HB *+4,X'12'\n HB *,X'00'\n END P\n"), model: 15 });
  expect(await run()).toMatchObject({ phase: "halted", message: expect.stringContaining("X'12'") });
  expect((await run()).phase).toBe("ended");
});

test("the user's macro outranks the supplied one", async () => {
  const macro = { name: "wto.mac", kind: "text", use: "macro", content: " MACRO\n WTO &A\n LA 5,7\n MEND\n" } as const;
  const { run } = await machine(withFile(own("P START 0\n WTO 'X'\n BR 14\n END\n"), macro));
  expect(await run()).toMatchObject({ paper: "", processor: { registers: { R5: "00000007" } } });
});

test("a flood of errors is cut short and counted", async () => {
  const cards = { name: "c", kind: "text", use: "reader", content: "€\n".repeat(90) } as const;
  const files = ["a", "b", "c"].map((name) => ({ ...cards, name }));
  const { loaded } = await machine({ ...own(""), files });
  expect(loaded.problems).toHaveLength(201);
  expect(loaded.problems.at(-1)?.message).toBe("and 70 more problems");
});

test("a second reel goes on a free station", () => {
  const reel = (name: string) => ({ name, kind: "tape", use: "tape 1", content: new Blob() }) as const;
  const { files } = withFile(withFile(own(""), reel("a.tap")), reel("b.tap"));
  expect(files.map(({ use }) => use)).toEqual(["program", "tape 1", "tape 2"]);
});

describe("a file that is taken in", () => {
  const services = new Services();
  const takeIn = (name: string, content: string | Uint8Array) =>
    services.takeIn({ name, content: new Blob([content]) });

  test.for([
    ["payroll/wages.asm", "program"],
    ["payroll/devices.cards", "program"],
    ["payroll/time.cards", "reader"],
  ])("is told by its content: %s", async ([path, use]) => {
    expect((await takeIn("unnamed", DECKS[path])).file).toMatchObject({ use, content: DECKS[path] });
  });

  test("becomes text if it is EBCDIC records", async () => {
    const records = toEbcdic("ONE CARD".padEnd(80) + "ANOTHER".padEnd(80));
    expect((await takeIn("data", records)).file?.content).toBe("ONE CARD\nANOTHER\n");
  });

  test("is refused beyond 64 MiB", async () => {
    const { file, problems } = await takeIn("big.tap", new Uint8Array(64 * 2 ** 20 + 1));
    expect(file).toBeUndefined();
    expect(problems[0].message).toContain("64 MiB");
  });

  test("gives results or problems at every stage, however it is damaged", async () => {
    const { decks, tape } = await services.build(example("hello"));
    const samples = [await bytesOf(decks.get("hello.asm")), await bytesOf(tape), Buffer.from(DECKS["hello.asm"])];
    const changes = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 4 });
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(...samples), changes, fc.nat(2), async (sample, spoilt, cut) => {
        const bytes = Uint8Array.from(sample.subarray(0, sample.length - 40 * cut));
        for (const [at, byte] of spoilt) bytes[at % bytes.length] = byte;
        const { file, problems } = await takeIn("damaged", bytes);
        expect(file !== undefined || problems.length > 0).toBe(true);
        if (file === undefined) return;
        await (file.kind === "tape" ? services.inspectTape(file) : services.inspectCards(file));
        const project = { ...own(""), files: [file] };
        await services.build(project);
        expect((await services.load(project)).message).not.toBe("");
      }),
      { numRuns: 150 },
    );
  });
});
