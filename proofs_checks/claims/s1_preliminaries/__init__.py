"""§1: the basis, the classes, the summation methods, and Lemmas 1.3 and 1.4."""
