/** What the server's operator decides for every table. */
export interface TableConfig {
  /** The pause before a bot moves at the normal pace, so that people can follow. */
  readonly botDelayMs: number;
  /** How long an absent person's seat is held before a bot plays it. */
  readonly holdMs: number;
  /** How long a table stays open with nobody at it. */
  readonly idleMs: number;
}

/** The configuration without flags. */
export const DEFAULT_CONFIG: TableConfig = {
  botDelayMs: 900,
  holdMs: 30_000,
  idleMs: 24 * 3_600_000,
};

/** How long a player may keep the others waiting before they can vote to free the seat. */
export const patienceMs = ({ holdMs }: TableConfig): number => 2 * holdMs;
