name: [Reverse-mortgage policy simulator, 以房養老政策模擬]
mode_policy: [Policy, 政策試算]
mode_household: [Household, 家戶試算]
mode_saved: [Saved results, 已存結果]
start: [Start from, 起始方案]
own_text: [The text below, 下方的政策檔]
other_levers: [Other rules, 其他規定]
in_rate: [" (%)", （%）]
in_share: [" (%)", （%）]
in_money: [" (millions)", （百萬）]
editor: ["The policy file: only what you change", 政策檔（僅列修改之處）]
line: ["Line {line}", "第 {line} 行"]
download_policy: [Download policy, 下載政策檔]
upload_policy: [Upload policy, 上傳政策檔]
restore: [Restore the previous text, 還原先前內容]
others: [Compare with (the first is the baseline), 比較對象（第一個為比較基準）]
selected: ["{count} chosen", "已選 {count} 項"]
scenario: [Scenario, 情境]
no_scenario: [Central case, 基本情境]
households: [Households, 家戶數]
paths: [Futures (paths), 模擬路徑數]
years: [Years, 年數]
seed: [Seed, 亂數種子]
upload_table: [Upload a household table, 上傳家戶資料表]
drop_table: [Stop using it, 不再使用此表]
table: ["Using {name}: {rows} households.", "使用 {name}：共 {rows} 戶。"]
too_large: ["{name} is larger than the limit of {limit} MB.", "{name} 超過 {limit} MB 的上限。"]
command: ["The same full run, on the command line:", 以命令列重現完整模擬：]

preview_title: ["Preview: {title}", "預覽：{title}"]
stage_compiling:
  - Starting. The very first run compiles the model, which takes up to a minute.
  - 啟動中。首次模擬需編譯模型，約需一分鐘。
stage_preview: [Running a preview…, 正在計算預覽…]
stage_waiting:
  - Preview from a small sample; do not quote it. The full run waits for other runs.
  - 此為小樣本預覽，請勿引用。完整模擬正在排隊。
stage_full:
  - "Preview from a small sample; do not quote it. Full run: {done}"
  - 此為小樣本預覽，請勿引用。完整模擬進度：{done}
stage_done: [The full run is shown., 目前顯示完整模擬結果。]
stage_cancelled:
  - The full run was cancelled. This is a preview from a small sample; do not quote it.
  - 完整模擬已取消。此為小樣本預覽，請勿引用。
stage_stopped: [The run was cancelled., 模擬已取消。]
stage_invalid: [The policy file has an error. Mend it to run again., 政策檔有誤，修正後將重新模擬。]
silent:
  - The server does not answer. Check its terminal, then reload this page.
  - 伺服器沒有回應。請檢查終端機後重新整理本頁。
cancel: [Cancel, 取消]
again: [Run again, 重新模擬]
download_report: [Download report, 下載報告]

folder: [Folder, 結果資料夾]
nothing_saved:
  - There are no saved results here. Run microsim compare or microsim sweep and reload this page, or name a folder after microsim serve.
  - 尚無已存結果。請執行 microsim compare 或 microsim sweep 後重新整理本頁，或在 microsim serve 之後指定資料夾。
