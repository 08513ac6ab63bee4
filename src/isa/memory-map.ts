// The standard high-speed memory layout, from appendix A of the 70/15 Programming System Information Manual
// (70-15-501). The larger models keep the places from $P on; their hardware owns the bytes below 128.

export const CARD_IMAGE_AREA = 50;
/** $P: sixteen bytes in which a program passes parameters to a subroutine. */
export const PARAMETER_STORAGE = 130;
/** L, S, the two-byte highest address UM, and two zeros. */
export const PARAMETER_CONSTANTS = 146;
/** Three bytes for each of the logical devices 00 to 09. */
export const DEVICE_CORRESPONDENCE_TABLE = 152;
/** `MM/DD/YYDDD`. */
export const DATE_AREA = 185;
/** $LS: a branch here has the loader act on the card that lies in the card image area. */
export const LOAD_SECTION_ENTRY = 196;
/** $L: a branch here has the loader read on. */
export const LOADER_ENTRY = 200;

/** The symbols that the 70/15 assembler knows without being told. */
export const STANDARD_SYMBOLS = { $P: PARAMETER_STORAGE, $LS: LOAD_SECTION_ENTRY, $L: LOADER_ENTRY } as const;

// Ours, on the 70/35-55. Both lie in the loader's memory, below the first address that a program may have.

/** A program starts with this address in R14; a branch to it ends the job normally. */
export const END_OF_JOB = 204;
/** A program starts with this address in R13: 72 bytes to save registers in. */
export const SAVE_AREA = 208;

/** Ours, on the 70/25 and up: the loader keeps the memory below this, and moves a program that was assembled there. */
export const FIRST_PROGRAM_ADDRESS = 0x1000;

/** The most that the three bytes of an address on a card can hold. */
export const HIGHEST_ADDRESS = 0xffffff;
