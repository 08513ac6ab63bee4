import { expect, test } from "vitest";
import { workspace } from "../../support/command.js";
import { blocksOf } from "../../support/docs.js";

const blocks = blocksOf("docs/library-35-55.md");
const examples = blocks.flatMap(({ info, body }, i) => (info[0] === "console" ? [[body, blocks[i - 1].body]] : []));

test.each([0, 1, 2])("example %i of the library's reference works as printed", (number) => {
  const [session, source] = examples[number];
  const [, input = "", command, name, out] =
    /^\$ (?:echo (.*?) \| )?spectra70 (run (\S+)[^\n]*)\n(.*)/s.exec(session) ?? [];
  expect(workspace({ [name]: source }).run(command, input)).toMatchObject({ status: 0, out, err: "" });
});
