import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./command.js";

/** A page's fenced blocks, in order, each with the words after its opening fence. */
export function blocksOf(page: string) {
  const text = readFileSync(join(ROOT, page), "utf8");
  return [...text.matchAll(/^```(.*)\n([\s\S]*?)^```$/gm)].map(([, info, body]) => ({ info: info.split(" "), body }));
}

/** The API page's example, and the output that its comments promise. */
export function apiExample() {
  const [{ body }] = blocksOf("docs/api.md");
  return { program: body, output: [...body.matchAll(/console\.log.*\/\/ (.*\n)/g)].map(([, line]) => line).join("") };
}
