"""This package turns what the engine recorded into result tables and the result folder.

Each family of metrics has a module that opens with its definitions. Every sum is weighted. A metric
is computed on each path, and the tables give its mean and spread across paths.
"""
