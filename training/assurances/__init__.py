"""Working rules, amendments and the signatures given for them."""
