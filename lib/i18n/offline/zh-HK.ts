import type { OfflineText } from "./en.ts";

/** Play with no server, in Chinese for Hong Kong. */
export const zhHK: OfflineText = {
  mark: "離線",
  title: "暫時連接不到伺服器，但仍可與電腦對戰。",
  about: "照常打牌、覆盤和解題。伺服器恢復後，牌局會加入你的紀錄。",
  alone: "就在這部裝置上與電腦對戰。",
  games: "這部裝置上的牌局",
  history: "連接到伺服器後，這些牌局會加入你的紀錄，但不計等級分。",
  waiting: "等候伺服器",
  sent: "已加入紀錄",
  refused: "伺服器拒收：",
  needsServer: "這項功能需要伺服器",
  comesBack: "暫時連接不到。恢復後，本頁會自動載入。",
  noServer: "這個版本沒有伺服器。你可以與電腦對戰、覆盤和解題。",
  invite: "這張枱在你的裝置上。與朋友對戰需要伺服器。",
  language: "這部裝置還沒有該語言，需要先連接伺服器一次。",
};
