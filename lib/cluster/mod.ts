/**
 * Any number of identical nodes that share their tables through NATS JetStream.
 *
 * @module
 */
export { ClusterNode, type NodeOptions } from "./node.ts";
