# The assumed parameters that the answer leans on most, by their keys in a population file.
behaviour.choice.scale: [How sharply households respond to a better offer, 家戶對貸款條件的敏感度]
behaviour.choice.considering.rate: [How many consider a loan each year, 每年考慮申辦的家戶比率]
behaviour.choice.considering.word_of_mouth: [Word of mouth, 口碑效應]
economy.house_prices.growth: [House-price growth, 房價成長率]
economy.short_rate.mean: [The long-run interest rate, 長期平均利率]
households.homes.value_to_sale_price: [Older people's home values against sale prices, 高齡者房屋價值與成交價之比]
care.settings: [Where people receive care, 各照顧方式的使用比率]
