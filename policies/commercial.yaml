format: 1
name: commercial
title: Commercial loans (today's market)
title_zh: 商業型（現行市場）
description: Banks pay for a fixed term. The loan then falls due unless the bank extends it, and the estate owes any shortfall.
description_zh: 銀行定期給付；期滿除非銀行同意展延，否則須清償，不足額由遺產負擔。
extends: no-loans
products:
  commercial:
    kind: commercial
    eligibility:
      min_age: {value: 60, source: Taiwan Cooperative Bank}
      younger_spouse: {value: unprotected, assumed: the owner borrows alone}
      assumed: no bank was found to refuse such households
      couples: true
      with_heirs: true
      with_mortgage: true
    limit:
      source: Land Bank, in Lin and Yu's Table 2; its 70% is for homes near the metro
      rule: share
      share: 60%
      by_region:
        taipei: 70%
        new_taipei: 70%
        other: {value: 50%, assumed: &old_or_remote "one loan site gives 40% to 50% for old or remote homes"}
      # A building of 40 years or more gets three quarters of its region's share.
      by_building_age: {value: {0: 100%, 40: 75%}, assumed: *old_or_remote}
    payout:
      plans: {value: [term], source: "Lin and Yu, Table 2"}
      # The borrower chooses between a short term and a long one. The next two keys adjust both.
      term_years: {value: [10, 30], assumed: "most banks lend for up to 30 years and one for 35; one offered 10"}
      min_age_plus_term: {value: 90, source: &esun "E.SUN Bank's terms"}
      max_building_age_plus_term: {value: 60, source: *esun}
      sizing_rate: {value: 0%, assumed: the limit is divided evenly over the term}
    costs:
      closing: {value: 20000, assumed: appraisal and registration}
    interest:
      margin: {value: 0.888%, source: "Taiwan Cooperative Bank's 2.608%, over the postal two-year deposit rate"}
      withheld_up_to: {value: 0.333333, source: "banks' terms, from one press report"}
    end:
      extended_share:
        value: 50%
        assumed: the loan is due at the end of its term and a bank may extend it; few have matured, so nobody knows how often
      assumed: the borrower must live in the home, and may repay at any time
      after_institution: true
      prepayment: true
    settlement:
      surplus: {value: heirs, assumed: as with any mortgage}
      shortfall: {value: estate, source: "two theses on banks' recourse; the Civil Code, article 1148, limits it to the estate"}
    indexation: {value: prices, assumed: its costs rise with prices}
