import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { COMMAND, workspace } from "../support/command.js";
import { blocksOf } from "../support/docs.js";

const SHELL_FUNCTION = `spectra70() { ${[process.execPath, ...COMMAND].map((word) => `'${word}'`).join(" ")} "$@"; }`;

/** An ellipsis stands for anything; on a line of its own, for any lines. */
function patternOf(shown: string) {
  const literal = shown.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  return new RegExp(`^${literal.replace(/^…\n/gm, "(?:.*\n)*").replaceAll("…", ".*")}$`);
}

// A block that has a file's name after its language is saved; a console block is run.
test.skipIf(process.platform === "win32").each(["docs/tutorial.md"])(
  "the commands of %s print what it shows",
  (page) => {
    const { folder, write } = workspace();
    let commands = 0;
    for (const { info, body } of blocksOf(page)) {
      if (info[1]) write(info[1], body);
      for (const exchange of info[0] === "console" ? body.split(/^\$ /m).slice(1) : []) {
        const [command] = exchange.split("\n");
        const shown = exchange.slice(command.length + 1);
        const { stdout, status } = spawnSync("sh", ["-c", `${SHELL_FUNCTION}; ${command} 2>&1`], {
          cwd: folder,
          encoding: "utf8",
        });
        expect(stdout, command).toMatch(patternOf(shown));
        expect(status === 0, command).toBe(!shown.includes("error:"));
        commands++;
      }
    }
    expect(commands).toBeGreaterThan(0);
  },
);
