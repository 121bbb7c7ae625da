# Health, tastes and habits that every bundled population shares. It holds no amount of money.
format: 1
care:
  # The care system: its levels of need, and who gives paid care beside home services.
  levels:
    assumed: the seven official care levels, put in three groups
    mild: [2, 3]
    moderate: [4, 5, 6]
    severe: [7, 8]
  providers:
    assumed: the main kinds of paid care
    institution: residential
    local_carer: at_home
    foreign_carer: at_home
  transitions:
    onset:
      source: &fu "Fu, Sherris and Xu (CEPAR working paper 2021/03), United States"
      per_decade: 0.6171
      female: 0.2799
    recovery: {intercept: -1.7334, per_decade: -0.4023, female: 0.0169, source: *fu}
    # Their disabled-to-dead coefficients less their healthy-to-dead ones.
    excess_mortality: {intercept: 1.7446, per_decade: -0.4326, female: 0.0943, source: *fu}
    assumed: no transitions between care levels were found
    onset_mix: {mild: 0.55, moderate: 0.3, severe: 0.15}
    recovery_by_level: {mild: 1.6, moderate: 0.8, severe: 0.2}
    mortality_by_level: {mild: 0.5, moderate: 1, severe: 1.8}
  package: {mild: 33.3%, moderate: 66.7%, severe: 100%, assumed: no hours of care by level were found}
  supply:
    assumed: one live-in carer needs rest; no hours were found
    foreign_carer: 85%
    local_carer: 100%
    institution: 100%

behaviour:
  spending: {income_share: 70%, wealth_share: 60%, assumed: older households run wealth down slowly}
  preferences:
    risk_aversion: {value: 3.84, source: &dfj "De Nardi, French and Jones (2010), single Americans"}
    discount_factor: {value: 0.965, source: *dfj}
    last_year_consumed: {value: 0.12, source: *dfj}
    assumed: no local estimate was found
    bequest_strength: 1
    bequest_spread: 0.7
    bequest_threshold: 1.5
    unmet_care_weight: {value: 100%, assumed: households pay for care before anything but living costs}
    consumption_floor: 50%
    attachment_to_home: {value: 70%, assumed: "so that under 1% of owners would rather sell, in line with the assumed rate of moving"}
    expected_mortality: 1
  choice:
    assumed: the targets cannot tell these from the parameters that are fitted
    take_up: utility
    never:
      value: 63.8%
      source: Michaud and St-Amour, Canadians who gave no chance to any of four offers; stated intentions
    trouble: {value: 0.05, assumed: "nobody pledges a home for under a twentieth more consumption"}
    considering:
      rate: 2%
      by_age: {spread: {value: 10, assumed: only a mean age at signing was found}}
      new_care_need: 4
      cash_shortfall: 2
      word_of_mouth: 20
    offer_scale: 0.05
    sampled_share: {value: 2%, assumed: "a numerical setting: it changes the noise, not the mean"}
    sampled_at_least: {value: 25, assumed: "a numerical setting: it changes the noise, not the mean"}
