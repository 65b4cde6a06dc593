"""§4: Lemma 4.1, the lower bounds, and information complexity."""
