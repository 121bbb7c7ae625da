# Results printed by Chen Chin-Ming, Hung Chih-Hsing and Lee Yi-Hsi (陳勤明、洪志興、李宜熹) in
# 我國不動產逆向抵押貸款評價 (2017). Values are for a home of 1,000.
shifts: [-0.02, -0.015, -0.01, -0.005, 0, 0.005, 0.01, 0.015, 0.02]  # of the payout rate
borrowers:  # payout_rate: Table 1; values: Table 3, with Table 2 in the middle; fair_rate: Table 4
  - age: 65
    sex: male
    payout_rate: 0.03324
    fair_rate: 0.04545
    values: [456.4, 540.8, 625.2, 709.5, 793.9, 878.3, 962.6, 1047.0, 1131.4]
  - age: 65
    sex: female
    payout_rate: 0.0288
    fair_rate: 0.03851
    values: [430.5, 526.3, 622.1, 718.0, 813.8, 909.6, 1005.5, 1101.3, 1197.2]
  - age: 70
    sex: male
    payout_rate: 0.04176
    fair_rate: 0.05892
    values: [491.1, 559.5, 628.0, 696.5, 765.0, 833.4, 901.9, 970.4, 1038.9]
  - age: 70
    sex: female
    payout_rate: 0.03636
    fair_rate: 0.05005
    values: [473.7, 551.8, 629.9, 708.0, 786.1, 864.3, 942.4, 1020.5, 1098.6]
  - age: 75
    sex: male
    payout_rate: 0.05436
    fair_rate: 0.0797
    values: [518.0, 571.2, 624.3, 677.5, 730.6, 783.8, 836.9, 890.1, 943.2]
  - age: 75
    sex: female
    payout_rate: 0.0475
    fair_rate: 0.0678
    values: [508.9, 569.8, 630.7, 691.7, 752.6, 813.5, 874.5, 935.4, 996.3]
death_benefit: 300.2  # the first borrower's, in section 4
