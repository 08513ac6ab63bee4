// The page's end of a worker.
import type { Answer, Request } from "./worker/main.js";
import type { Services } from "./worker/services.js";

interface Pending {
  readonly since: number;
  resolve(result: never): void;
  reject(failure: Error): void;
}

const PATIENCE_MS = 2000;

let script: string | undefined;

export class Remote {
  #worker: Worker | undefined;
  #pending: Pending[] = [];

  ask<Name extends keyof Services>(
    name: Name,
    ...given: Parameters<Services[Name]>
  ): Promise<Awaited<ReturnType<Services[Name]>>> {
    this.#worker ??= this.#start();
    this.#worker.postMessage({ name, given } satisfies Request);
    return new Promise((resolve, reject) => this.#pending.push({ since: Date.now(), resolve, reject }));
  }

  /** Ends the worker, whatever it is doing. What was asked of it is never answered. */
  abandon(): void {
    if (this.#worker) this.#worker.onmessage = null;
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#pending = [];
  }

  /** For when nobody wants the answers that are due: a new worker is quicker than a long wait. */
  abandonIfSlow(): void {
    if (this.#pending.length > 0 && Date.now() - this.#pending[0].since > PATIENCE_MS) this.abandon();
  }

  #start(): Worker {
    script ??= URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
    const worker = new Worker(script);
    worker.onmessage = ({ data }: MessageEvent<Answer>) => {
      const pending = this.#pending.shift();
      if ("failure" in data) pending?.reject(new Error(data.failure));
      else pending?.resolve(data.result as never);
    };
    worker.onerror = ({ message = "the browser would not start a worker" }) => {
      for (const { reject } of this.#pending) reject(new Error(message));
      this.abandon();
    };
    return worker;
  }
}
