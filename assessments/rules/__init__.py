"""The rule library's pages, and how the rules stand to the exercises."""
