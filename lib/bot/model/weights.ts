import { CRITIC_SHAPE } from "./critic.ts";
import { Network, unpack } from "./network.ts";
import play from "./play.json" with { type: "json" };
import { POLICY_SHAPE } from "./policy.ts";
import { READER_SHAPE } from "./reader.ts";
import reading from "./reading.json" with { type: "json" };

/** The trained networks. */
export type Networks = Readonly<Record<"policy" | "critic" | "reader", Network>>;

let loaded: Networks | undefined;

/** The shipped networks, unpacked on first use. */
export function networks(): Networks {
  return loaded ??= {
    policy: unpack(new Network(POLICY_SHAPE), play.policy),
    critic: unpack(new Network(CRITIC_SHAPE), play.critic),
    reader: unpack(new Network(READER_SHAPE), reading.reader),
  };
}
