# A scenario: changes that are laid over any population. It takes a population's keys, which are
# in docs/keys.md.
#
#   microsim check THIS-FILE                 shows what it changes
#   microsim compare --scenario THIS-FILE    runs the policies under it
format: 1
title: House prices fall for three years
title_zh: 房價連跌三年

economy:
  # Dated values replace the random ones in their years. The other years stay random.
  path:
    assumed: a fall to try
    house_growth: {2030: -10%, 2031: -10%, 2032: -5%}
    # short_rate: {2030: 4%, 2031: 4%}

# To use an example, delete the # and the space after it.
# mortality: {scale: 0.9}
