import { LIBRARY } from "./generated/library.js";
import type { Shelf } from "./supplied.js";

/** The supplied library as the build copied it, for hosts that have no file system. */
export const BUNDLED_SHELF: Shelf = {
  list: (folder) => Object.keys(LIBRARY[folder] ?? {}),
  read: (folder, name) => ({
    name: `decks/library/${folder}/${name}`,
    bytes: new TextEncoder().encode(LIBRARY[folder][name]),
  }),
};
