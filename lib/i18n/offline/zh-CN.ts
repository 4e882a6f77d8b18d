import type { OfflineText } from "./en.ts";

/** Play with no server, in Simplified Chinese. */
export const zhCN: OfflineText = {
  mark: "离线",
  title: "暂时连不上服务器，但仍可与电脑对战。",
  about: "照常打牌、复盘和解题。服务器恢复后，牌局会加入你的记录。",
  alone: "就在这台设备上与电脑对战。",
  games: "这台设备上的牌局",
  history: "连上服务器后，这些牌局会加入你的记录，但不计等级分。",
  waiting: "等待服务器",
  sent: "已加入记录",
  refused: "服务器拒收：",
  needsServer: "此功能需要服务器",
  comesBack: "暂时连不上。恢复后，本页会自动加载。",
  noServer: "这个版本没有服务器。你可以与电脑对战、复盘和解题。",
  invite: "这张牌桌在你的设备上。与朋友对战需要服务器。",
  language: "这台设备还没有该语言，需要先连上服务器一次。",
};
