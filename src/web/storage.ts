// Keeps the user's work in the browser. A file's content has a record of its own, so that a keystroke rewrites no tape.
import type { Project, ProjectFile } from "./project.js";

/** Where the user was. */
interface Bookmark {
  readonly project: string;
  readonly file?: string;
  readonly stage: string;
}

type Outline = Omit<Project, "files"> & { readonly files: readonly Omit<ProjectFile, "content">[] };

/** A project's outline is at [id], and a file's content at [id, name]. No value deletes the record. */
type Change = readonly [key: string | string[], value?: unknown];

interface Listener {
  failed(): void;
  /** Another window has changed the project. */
  changed(id: string): void;
}

const NAME = "spectra70";
const STORE = "work";

const resultOf = <T>(request: IDBRequest<T>): Promise<T> =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

async function openDatabase(): Promise<IDBDatabase> {
  const request = indexedDB.open(NAME, 1);
  request.onupgradeneeded = () => request.result.createObjectStore(STORE);
  return resultOf(request);
}

export class Storage {
  readonly #listener: Listener;
  readonly #windows = new BroadcastChannel(NAME);
  /** Work is also held here, so that it outlasts a change of project where the browser keeps nothing. */
  readonly #held = new Map<string, Project>();
  /** What the database is known to have. */
  readonly #stored = new Map<string, Project>();
  /** The latest change to each record, until the database has them all. */
  readonly #underWay = new Map<string, Change>();
  #transactions = 0;
  #database: IDBDatabase | undefined;

  constructor(listener: Listener) {
    this.#listener = listener;
    this.#windows.onmessage = ({ data: id }: MessageEvent<string>) => this.#outdate(id);
  }

  async open(): Promise<Bookmark | undefined> {
    try {
      this.#database = await openDatabase();
      this.#resume();
      addEventListener("storage", () => this.#resume());
      addEventListener("pagehide", () => this.#suspend());
      return await resultOf(this.#database.transaction(STORE).objectStore(STORE).get("bookmark"));
    } catch {
      this.#listener.failed();
      return undefined;
    }
  }

  /** Undefined if the user has never changed it. */
  async read(id: string): Promise<Project | undefined> {
    if (this.#held.has(id)) return this.#held.get(id);
    const store = this.#database?.transaction(STORE).objectStore(STORE);
    const outline = store && (await resultOf<Outline | undefined>(store.get([id])));
    if (!store || !outline) return undefined;
    const files = outline.files.map(async (file) => ({ ...file, content: await resultOf(store.get([id, file.name])) }));
    const project = { ...outline, files: (await Promise.all(files)).filter(({ content }) => content !== undefined) };
    this.#stored.set(id, project);
    return project;
  }

  keep(project: Project): void {
    const { id, files } = project;
    const before = new Map(this.#stored.get(id)?.files.map(({ name, content }) => [name, content]));
    const outline: Outline = { ...project, files: files.map(({ content: _, ...file }) => file) };
    const changes: Change[] = [[[id], outline]];
    for (const { name, content } of files) {
      if (before.get(name) !== content) changes.push([[id, name], content]);
      before.delete(name);
    }
    for (const name of before.keys()) changes.push([[id, name]]);
    this.#held.set(id, project);
    this.#stored.set(id, project);
    this.#write(changes);
  }

  forget({ id, files }: Project): void {
    this.#held.delete(id);
    this.#stored.delete(id);
    this.#write([[[id]], ...files.map(({ name }): Change => [[id, name]])]);
  }

  mark(bookmark: Bookmark): void {
    this.#write([["bookmark", bookmark]]);
  }

  #outdate(id: string): void {
    this.#held.delete(id);
    this.#stored.delete(id);
    this.#listener.changed(id);
  }

  #write(changes: readonly Change[]): void {
    const transaction = this.#database?.transaction(STORE, "readwrite");
    if (transaction === undefined) return;
    const store = transaction.objectStore(STORE);
    for (const [key, value] of changes) {
      if (value === undefined) store.delete(key);
      else store.put(value, key);
      this.#underWay.set(JSON.stringify(key), value === undefined ? [key] : [key, value]);
    }
    this.#transactions++;
    transaction.oncomplete = transaction.onabort = ({ type }) => {
      if (--this.#transactions === 0) this.#underWay.clear();
      for (const id of projectsOf(changes)) {
        if (type === "abort") this.#stored.delete(id);
        else this.#windows.postMessage(id);
      }
      if (type === "abort") this.#listener.failed();
    };
    transaction.commit();
  }

  /** A page that closes loses the writes that are under way. Local storage is small, but takes them at once. */
  #suspend(): void {
    const changes = [...this.#underWay.values()].filter(([, value]) => !(value instanceof Blob));
    if (changes.length > 0) localStorage.setItem(NAME, JSON.stringify(changes));
  }

  #resume(): void {
    const changes: Change[] = JSON.parse(localStorage.getItem(NAME) ?? "[]");
    if (changes.length === 0) return;
    localStorage.removeItem(NAME);
    this.#write(changes);
    for (const id of projectsOf(changes)) this.#outdate(id);
  }
}

function projectsOf(changes: readonly Change[]): Set<string> {
  return new Set(changes.flatMap(([key]) => (Array.isArray(key) ? key[0] : [])));
}
