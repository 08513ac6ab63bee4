import { MODELS } from "../../../../src/isa/models.js";
import type { ChannelHost, ChannelLink } from "../../../../src/machine/large/channel-link.js";
import { LargeProcessor } from "../../../../src/machine/large/processor.js";

/** As a warm-up: nothing is ever translated. */
export const NEVER = Number.POSITIVE_INFINITY;

export const NO_CHANNELS: ChannelLink = {
  startDevice: () => 3,
  testDevice: () => 3,
  haltDevice: () => 3,
  checkChannel: () => 3,
  nextEvent: Number.POSITIVE_INFINITY,
  advance() {},
  interruptTaken() {},
};

export interface Setting {
  model?: 35 | 45 | 55;
  size?: number;
  warmUp?: number;
  connect?: (host: ChannelHost) => ChannelLink;
}

export function bareProcessor({ model = 45, size = 65536, warmUp = NEVER, connect = () => NO_CHANNELS }: Setting = {}) {
  return new LargeProcessor(MODELS[model], new Uint8Array(size), connect, warmUp);
}
