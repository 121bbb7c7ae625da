# Results printed by Lin Ko-chao and Yu Chu-chun (林克釗、游筑鈞) in
# 以商用逆向不動產抵押貸款支應長期照護之分析.
table_4:
  columns: [[0.05, 0.042], [0.05, 0.02], [0.06, 0.042], [0.06, 0.02]]  # expected rate, house growth
  factors:  # by age
    60: [0.720, 0.415, 0.562, 0.332]
    65: [0.741, 0.465, 0.601, 0.376]
    70: [0.765, 0.521, 0.644, 0.436]
    75: [0.791, 0.582, 0.691, 0.504]
    80: [0.821, 0.650, 0.741, 0.581]
table_5:
  sizing_rates: [0.015, 0.025, 0.04]
  home_values: [4000000, 5500000, 8000000]
  payments:  # by age and expected rate, at house growth of 4.2%; each sizing rate's three homes
    60:
      0.05: [6255, 8601, 12511, 7534, 10360, 15069, 9717, 13361, 19434]
      0.06: [4802, 6603, 9603, 5784, 7953, 11568, 7459, 10257, 14912]
    65:
      0.05: [7281, 10011, 14563, 8580, 11798, 17160, 10769, 14808, 21539]
      0.06: [5827, 8013, 11655, 6867, 9442, 13733, 8618, 11851, 17237]
    70:
      0.05: [8679, 11935, 17360, 10002, 13754, 20006, 12202, 16778, 24404]
      0.06: [7231, 9942, 14462, 8333, 11499, 16667, 10166, 13978, 20332]
    75:
      0.05: [10658, 14655, 21317, 12007, 16510, 24015, 14218, 19549, 28436]
      0.06: [9239, 12704, 18478, 10409, 14312, 20817, 12324, 16946, 24650]
    80:
      0.05: [13686, 18819, 27373, 15067, 20716, 30133, 17293, 23778, 34586]
      0.06: [12284, 16891, 24569, 13523, 18595, 27065, 15522, 21342, 31043]
  misprints: {14912: 14919, 11499: 11458, 27065: 27047}  # printed: what equation 9 gives
tables_6_and_7:
  payments: {pessimistic: 6255, typical: 13754, optimistic: 34586}
  own_money: 26208
  items:  # in percent: loan_only (Table 6) for each payment; own (Table 7) with none, then each
    cancer insurance:
      {cost: 5963, loan_only: [105, 230, 580], own: [110, 152, 202, 342]}
    care insurance:
      {cost: 9029, loan_only: [63, 137, 346], own: [73, 100, 134, 226], loan_only_should_be: [69, 152, 383]}
    foreign carer:
      {cost: 19927, loan_only: [31, 69, 173], own: [33, 45, 61, 102]}
    local carer:
      {cost: 60000, loan_only: [10, 23, 58], own: [11, 15, 20, 34]}
    care home (basic):
      {cost: 21000, loan_only: [30, 65, 165], own: [31, 43, 57, 97]}
    care home (middle):
      {cost: 25000, loan_only: [25, 55, 138], own: [26, 36, 48, 82]}
    care home (high):
      {cost: 39800, loan_only: [16, 35, 87], own: [16, 23, 30, 51]}
    nursing home (basic):
      {cost: 29000, loan_only: [22, 47, 119], own: [23, 31, 42, 70]}
    nursing home (middle):
      {cost: 36800, loan_only: [17, 37, 94], own: [18, 25, 33, 55]}
    nursing home (high):
      {cost: 39900, loan_only: [16, 34, 87], own: [16, 23, 30, 51]}
