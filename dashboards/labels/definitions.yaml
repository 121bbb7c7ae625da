# Shown beneath every table and chart that holds the metric.
displaced_loans:
  - Additional loans are the net change in all loans. Displaced loans are those that the reference's own products lose, also where a policy does not offer them.
  - 淨增件數為全部貸款的淨變動；被取代件數為基準方案原有商品減少的件數，包含方案未提供該商品的情形。
loans_in_force:
  - Loans in force are a steadier guide than each year's new loans, whose bands include sampling noise.
  - 各年新承作件數的區間含抽樣誤差，因此以有效貸款件數呈現。
take_up_rate:
  - Take-up is the share of owner households that borrow.
  - 申辦率為自有住宅家戶中借款者的比率。
mean_monthly_payout:
  - The first payment is averaged over loans of all years, before any interest is withheld.
  - 首期月給付為各年度承作貸款的平均，尚未扣除利息。
care_coverage:
  - Coverage is the share of care need that is paid for. Where borrowers are few, it barely moves across all households.
  - 覆蓋率為長照需求中獲得支應的比率。借款人少時，全體覆蓋率幾乎不會變動。
care_coverage_twins:
  - “Without the loan” follows the same households through the same lives.
  - 「未借款」是指同一批家戶在相同生命歷程下不借款的結果。
care_coverage_gain:
  - Borrowers' gain is their care coverage less that of the same households without the loan.
  - 覆蓋率增幅為借款人的長照費用覆蓋率，減去同一批家戶未借款時的覆蓋率。
unpaid_family_care:
  - Unpaid family care is the part of unmet need that relatives absorb.
  - 家人無酬照顧為未獲支應的需求中，由家人自行承擔的部分。
poverty_rate:
  - “Below the living cost” sets own income for each adult against the regional minimum living cost. It is not the official low-income rate.
  - 「低於最低生活費」是以每位成人的自有所得對照當地最低生活費，並非官方的低收入戶比率。
welfare_gain:
  - Welfare gain is the money that households would value as much as the change.
  - 福祉增益是家戶認為與此變動等值的金額。
winners:
  - Winners and losers are judged against the same life with no loan and today's benefits, whatever the baseline.
  - 受益與受損一律相對於「未借款且適用現行給付」的同一家戶，不隨比較基準改變。
government_cost:
  - Government cost is care benefits, allowances, the safety net, subsidies, net public loans and calls on guarantees. It leaves out the insurer's starting capital and any surplus.
  - 政府成本包含長照給付、津貼、社會救助、補貼、公益型貸款淨支出與保證支出，不含保險機構的期初資本與結餘。
credit_subsidy_rate:
  - The credit subsidy rate is the public cost of supported loans, with the insurer's result, over their payouts.
  - 信用補貼率為政府支持貸款的公共成本（含保險機構損益）占其給付的比率。
care_fund_balance:
  - The fund's revenue follows the policy's assumption, and does not respond to a deficit. Policies that barely affect it lie on top of one another.
  - 基金收入依方案的假設推估，不因短絀而調整。對基金影響甚微的方案，線條會彼此重疊。
care_fund_empty_year:
  - The fund's last year is averaged over the futures in which it runs out.
  - 基金用罄年度僅就發生用罄的路徑平均。
insurer_npv:
  - The insurer's result is premiums less claims and costs; below zero is a loss.
  - 保險機構淨現值為保費減理賠與費用，負值為虧損。
insurer_var_95:
  - Value at risk is the loss that only the worst 5% or 1% of futures pass, and expected shortfall the mean loss in those; a negative loss is a gain.
  - 風險值是僅最差 5% 或 1% 的路徑會超過的損失，條件尾端期望損失是這些路徑的平均損失；負值表示仍有盈餘。
insurer_first_ruin_year:
  - The year the reserve first runs out is averaged over the futures in which it does.
  - 準備金首次用罄年度僅就發生用罄的路徑平均。
insurer_reserve:
  - Where the government is the backstop, it refills the reserve to zero.
  - 由政府擔任最後保證時，準備金不足的部分由政府補足至零。
loan_collateral:
  - These are totals; a single loan can pass its home's value while the totals stay apart.
  - 圖中為合計數；即使合計未交叉，個別貸款仍可能超過其房屋價值。
