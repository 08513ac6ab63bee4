// The channels of the 70/35, 70/45 and 70/55, as the processor sees them.
import { hexTerm } from "../../../codes/hex.js";
import type { Model } from "../../../isa/models.js";
import type { Device, Devices } from "../../device.js";
import type { ChannelHost, ChannelLink } from "../channel-link.js";
import { Channel } from "./channel.js";
import { ChannelProgram } from "./channel-program.js";

const NOT_THERE = 3;

const channelOf = (address: number): number => (address >> 8) & 7;
const unitOf = (address: number): number => address & 0xff;

/** `complain` hears of each program or protection check, which a program is free to overlook. */
export function connectChannels(
  model: Model,
  host: ChannelHost,
  devices: Devices,
  complain: (message: string) => void = () => {},
): ChannelLink {
  const channels = Array.from({ length: model.highestTrunk + 1 }, (_, number) => {
    const complainOf = (unit: number, check: string): void =>
      complain(`channel check on device ${hexTerm((number << 8) | unit, 3)}: ${check}`);
    return new Channel(number, host, complainOf);
  });

  function reschedule(): void {
    link.nextEvent = channels.reduce(
      (soonest, { nextEvent }) => Math.min(soonest, nextEvent),
      Number.POSITIVE_INFINITY,
    );
  }

  function onDevice(address: number, act: (channel: Channel, unit: number, device: Device) => number): number {
    const channel = channels.at(channelOf(address));
    const device = channel && devices(channelOf(address), unitOf(address));
    return channel && device ? act(channel, unitOf(address), device) : NOT_THERE;
  }

  function rescheduling(code: number): number {
    reschedule();
    return code;
  }

  const link = {
    nextEvent: Number.POSITIVE_INFINITY,
    startDevice: (address: number): number =>
      onDevice(address, (channel, unit, device) =>
        rescheduling(channel.start(unit, () => new ChannelProgram(host, model.addressBits, device))),
      ),
    testDevice: (address: number): number => onDevice(address, (channel, unit, device) => channel.test(unit, device)),
    haltDevice: (address: number): number => onDevice(address, (channel, unit) => rescheduling(channel.halt(unit))),
    checkChannel: (address: number): number => channels.at(channelOf(address))?.check() ?? NOT_THERE,
    advance(): void {
      for (const channel of channels) channel.advance();
      reschedule();
    },
    interruptTaken: (channel: number): void => channels.at(channel)?.interruptTaken(),
  };
  return link;
}
