// Keeps the user's work in the browser. A file's content has a record of its own, so that a keystroke rewrites no tape.
import type { Project, ProjectFile } from "./project.js";

/** Where the user was. */
export interface Bookmark {
  readonly project: string;
  readonly file?: string;
  readonly stage: string;
}

type Outline = Omit<Project, "files"> & { readonly files: readonly Omit<ProjectFile, "content">[] };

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
  #database: IDBDatabase | undefined;

  constructor(listener: Listener) {
    this.#listener = listener;
    this.#windows.onmessage = ({ data: id }: MessageEvent<string>) => {
      this.#held.delete(id);
      this.#stored.delete(id);
      listener.changed(id);
    };
  }

  async open(): Promise<Bookmark | undefined> {
    try {
      this.#database = await openDatabase();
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
    const project = { ...outline, files: await Promise.all(files) };
    this.#stored.set(id, project);
    return project;
  }

  keep(project: Project): void {
    const { id, files } = project;
    const before = new Map(this.#stored.get(id)?.files.map(({ name, content }) => [name, content]));
    this.#held.set(id, project);
    this.#stored.set(id, project);
    this.#write(id, (store) => {
      store.put({ ...project, files: files.map(({ content: _, ...file }) => file) } satisfies Outline, [id]);
      for (const { name, content } of files) {
        if (before.get(name) !== content) store.put(content, [id, name]);
        before.delete(name);
      }
      for (const name of before.keys()) store.delete([id, name]);
    });
  }

  forget(id: string): void {
    this.#held.delete(id);
    this.#stored.delete(id);
    this.#write(id, (store) => store.delete(IDBKeyRange.bound([id], [id, []])));
  }

  mark(bookmark: Bookmark): void {
    this.#write(undefined, (store) => store.put(bookmark, "bookmark"));
  }

  #write(id: string | undefined, work: (store: IDBObjectStore) => void): void {
    const transaction = this.#database?.transaction(STORE, "readwrite");
    if (transaction === undefined) return;
    transaction.oncomplete = () => id && this.#windows.postMessage(id);
    transaction.onabort = () => {
      if (id) this.#stored.delete(id);
      this.#listener.failed();
    };
    work(transaction.objectStore(STORE));
    transaction.commit();
  }
}
