format: 1
name: all-three
title: All three side by side
title_zh: 三種方案並行
description: Households choose among the pilot, commercial loans and the insured loan.
extends: [public-welfare, commercial, insured]
