import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, normalize, sep } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "./support/command.js";

// The order of docs/architecture.md.
const LAYERS =
  "diagnostics codes isa cards tape object assembler binder library loader machine utilities job api index.ts cli web".split(
    " ",
  );

const layerOf = (path: string) => LAYERS.indexOf(path.split(sep)[0]);
const IMPORTS = readdirSync(join(ROOT, "src"), { recursive: true, encoding: "utf8" })
  .filter((file) => file.endsWith(".ts"))
  .flatMap((file) =>
    [...readFileSync(join(ROOT, "src", file), "utf8").matchAll(/(?: from |import\()"([\w.@/:-]+)"/g)].map(
      ([, target]) => ({ file, target }),
    ),
  );

test("imports point up the list of layers, never down", () => {
  expect(IMPORTS.filter(({ file }) => layerOf(file) < 0)).toEqual([]);
  expect(
    IMPORTS.filter(
      ({ file, target }) => target.startsWith(".") && layerOf(normalize(join(dirname(file), target))) > layerOf(file),
    ),
  ).toEqual([]);
});

test("only the command line touches Node", () => {
  expect(IMPORTS.filter(({ file, target }) => target.startsWith("node:") && !file.startsWith("cli"))).toEqual([]);
});
