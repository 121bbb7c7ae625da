"""Runs one comparison at many inputs, to show which of them decide the result.

`plan` checks a sweep file, and `designs` picks its points. `points` runs one, `running` runs those
that are left, and `folder` keeps each as it ends. `analysis` turns the finished points into
tables. `saved` reads a folder for its report, and `superseded` reads one from before the model
was corrected. `solving` searches one key for a target with the same parts. `optimising` searches
several, `searching` runs that as a sweep, and `winner` writes the best policy.
"""
