"""What people read: the terminal's tables, the offline report and the live dashboard."""
