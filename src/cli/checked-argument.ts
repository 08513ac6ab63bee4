import { InvalidArgumentError } from "commander";
import { Fault } from "../diagnostics/report.js";

/** Words a parser's Fault as commander words its own complaints. */
export function checked<T>(parse: (text: string) => T): (text: string) => T {
  return (text) => {
    try {
      return parse(text);
    } catch (thrown) {
      if (!(thrown instanceof Fault)) throw thrown;
      throw new InvalidArgumentError(`${thrown.message[0].toUpperCase()}${thrown.message.slice(1)}.`);
    }
  };
}
