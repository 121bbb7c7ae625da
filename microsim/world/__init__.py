"""What no policy controls: random draws, the economy, mortality, health and head counts.

Every policy in a run meets the same world, which is what makes their differences exact.
"""
