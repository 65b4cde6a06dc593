"""A user's file from bytes to plot: reading, estimating, drawing, delivering."""
