// The worker: answers the page's requests one at a time, in order.
import { Services } from "./services.js";

export interface Request {
  readonly name: keyof Services;
  readonly given: unknown[];
}

export type Answer = { readonly result: unknown } | { readonly failure: string };

const services = new Services();

async function answer({ name, given }: Request): Promise<void> {
  try {
    postMessage({ result: await Reflect.apply(services[name], services, given) } satisfies Answer);
  } catch (thrown) {
    postMessage({ failure: thrown instanceof Error ? thrown.message : String(thrown) } satisfies Answer);
  }
}

let queue = Promise.resolve();
addEventListener("message", ({ data }: MessageEvent<Request>) => {
  queue = queue.then(() => answer(data));
});
