"""What every other part shares: errors, limits, progress and notation."""
