# The assumed parameters that the answer leans on most, by their keys in a population file. They are
# the leaders of the sweep `assumptions`, and the care settings, which it does not vary.
economy.house_prices.growth: [House-price growth, 房價成長率]
economy.short_rate.mean: [The long-run interest rate, 長期平均利率]
behaviour.choice.scale: [How sharply households respond to a better offer, 家戶對貸款條件的敏感度]
behaviour.choice.considering.word_of_mouth: [Word of mouth, 口碑效應]
care.family.money_monthly: [What families pay towards care, 家人資助的照顧費用]
economy.real_care_price_growth: [Growth of care prices, 照顧價格成長率]
households.incomes.other_monthly.median: [Older people's income besides pensions, 長者年金以外的所得]
care.settings: [Where people receive care, 各照顧方式的使用比率]
