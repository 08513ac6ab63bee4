// The two layouts of a line of the listing.
import { hex, hexBytes } from "../../codes/hex.js";

export interface Row {
  readonly flag?: "E" | "W";
  readonly location?: number;
  readonly bytes?: Uint8Array;
  readonly isInstruction?: boolean;
  readonly addresses?: readonly (number | undefined)[];
  readonly number?: number;
  readonly generated?: boolean;
  readonly source?: string;
  /** The sequence number of the object card that holds the first byte. */
  readonly card?: number;
}

export interface Columns {
  readonly heading: string;
  /** Whether a line shows its statement's number. If not, the cross-reference gives locations. */
  readonly numbered: boolean;
  format(row: Row): string;
}

const address = (value: number | undefined, digits: number): string =>
  value === undefined ? "" : hex(value, digits).slice(-digits);

const objectCode = ({ bytes, isInstruction }: Row): string => (bytes ? hexBytes(bytes, isInstruction ? 2 : 0) : "");

/** The columns that every assembler of the System/360 kind printed. */
export const ESD_COLUMNS: Columns = {
  heading: "  LOC  OBJECT CODE       ADDR1  ADDR2   STMT SOURCE STATEMENT",
  numbered: true,
  format: (row) =>
    [
      address(row.location, 6).padEnd(7),
      objectCode(row).padEnd(17),
      address(row.addresses?.[0], 6).padEnd(7),
      address(row.addresses?.[1], 6).padEnd(6),
      String(row.number ?? "").padStart(7),
      row.generated ? "+" : " ",
      row.source ?? "",
    ].join(""),
};

/** By the 70/15 manual (70-15-501): flags from column 1, location 7, object code 13, source 33, card number 117. */
export const LOAD_COLUMNS: Columns = {
  heading: `${"FLAG  LOC   OBJECT CODE         SOURCE STATEMENT".padEnd(116)}CARD`,
  numbered: false,
  format: (row) =>
    [
      (row.flag ?? "").padEnd(6),
      address(row.location, 4).padEnd(6),
      objectCode(row).padEnd(19),
      row.generated ? "+" : " ",
      (row.source ?? "").padEnd(84),
      row.card === undefined ? "" : String(row.card).padStart(4, "0"),
    ].join(""),
};
