// What build.config.mjs puts into the bundle.

/** The examples. */
declare const BUNDLED_DECKS: import("./examples.js").Decks;

/** The worker comes as text, because a page that is opened from a disk may not load one by its address. */
declare const WORKER_SOURCE: string;
