"""Draws pages and lines of text in the terminal."""
