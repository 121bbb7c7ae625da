# To use your own survey, copy this file beside it and change the names, codes and counts.
format: 1
name: synthetic-survey
title: A made-up survey (synthetic)
title_zh: 虛構的調查範例
description: 48 made-up households, raked to 10,000 made-up adults. Quote no result from them.
extends: taiwan
households:
  assumed: made up, to show the layout
  table:
    file: survey.csv
    columns:  # Headers that microsim knows, such as 配偶年齡, need no entry.
      id: 戶號
      weight: 擴大數
      region: 居住縣市
      age: 受訪者年齡
      sex: 受訪者性別
      home_value: 自評房價(萬元)
      savings: 金融資產(萬元)
      heirs: 有無子女
    codes:
      sex: {1: male, 2: female}
      heirs: {1: 有, 2: 無}
      spouse_age: {999: null}
  margins:  # Counts of adults, spouses included. Each margin has the same total.
    age: {60: 4500, 70: 3700, 80: 1800}
    sex: {female: 5400, male: 4600}
    region: {臺北市: 3000, 臺中市: 2800, 高雄市: 2700, 宜蘭縣: 1500}
care:
  disability_table: {value: disability.csv, assumed: "made up, to show the layout"}
