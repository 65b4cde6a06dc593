"""The experiment of section 5 on a typed function: from its formula to its norm and its errors."""
