// What the devices put out. All of it is kept for saving, and the page is sent only as much as it can show.
import { joinBytes } from "../../codes/binary.js";
import type { Installation } from "../../machine/devices/installation.js";
import { paperTapeFrames } from "../../machine/devices/paper-tape.js";
import { writeTape } from "../../tape/image.js";
import type { NamedContent } from "../project.js";
import { binaryFile } from "./files.js";

const PAPER_SHOWN = 200_000;
const LOG_SHOWN = 20_000;

export class Output {
  /** The beginning of the printer's paper. */
  paper = "";
  paperCut = false;
  readonly #printed: string[] = [];
  readonly #typed: string[] = [];
  #log = "";

  readonly print = (text: string): void => {
    this.#printed.push(text);
    this.paperCut ||= this.paper.length + text.length > PAPER_SHOWN;
    if (!this.paperCut) this.paper += text;
  };

  readonly typewrite = (text: string): void => {
    this.#typed.push(text);
    this.tell(text);
  };

  /** The latest of what the typewriter and the debugger have said. */
  get log(): string {
    const log = this.#log;
    return log.length > LOG_SHOWN ? log.slice(log.indexOf("\n", log.length - LOG_SHOWN) + 1) : log;
  }

  tell(text: string): void {
    this.#log += text;
    if (this.#log.length > 2 * LOG_SHOWN) this.#log = this.log;
  }

  /** The files that there are to save, by name. None is put together until it is wanted. */
  products({ named, stations }: Installation): Map<string, () => NamedContent> {
    const products = new Map<string, () => NamedContent>();
    const text = (name: string, pieces: string[]): void => {
      if (pieces.length > 0) products.set(name, () => ({ name, content: new Blob([pieces.join("")]) }));
    };
    const binary = (name: string, made: boolean, bytes: () => Uint8Array): void => {
      if (made) products.set(name, () => binaryFile(name, bytes()));
    };
    const [{ cards }, { blocks }] = [named.punch, named["paper-punch"]];
    text("printer.txt", this.#printed);
    text("typewriter.txt", this.#typed);
    binary("punch.cards", cards.length > 0, () => joinBytes(cards));
    binary("paper-tape.bin", blocks.length > 0, () => paperTapeFrames(blocks));
    for (const [logical, { changed, tape }] of stations.entries()) {
      if (tape) binary(`tape-0${logical}.tap`, changed, () => writeTape(tape.records, "simh", tape.badBlocks));
    }
    return products;
  }
}
